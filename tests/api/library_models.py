"""One model in each modelling library, and models that are not linear.

Each library runs in a process of its own: OR-Tools and highspy bring builds of HiGHS that clash.
"""

import math
import pickle
import sys
from pathlib import Path

import gjviz


def pulp():
    import pulp

    def new():
        model = pulp.LpProblem("plan", pulp.LpMaximize)
        add = getattr(model, "add_variable", pulp.LpVariable)
        return model, add("x", 0, 4), add("y", 0, cat="Integer"), add("z")

    model, x, y, z = new()
    model += 3 * x + 2 * y - 0.1 * z + 7
    model += x + y + 1 <= 6.5, "cap"
    model += x - z >= -2, "low"
    model += y + z == 1, "tie"
    yield model
    model, x, y, z = new()
    model += x + y
    if hasattr(model, "add_sos_group"):
        model.add_sos_group(pulp._rustcore.SosKind.Sos1, "s", {x: 1, y: 2})
    else:
        model.sos1["s"] = {x: 1, y: 2}
    yield model


def pyomo():
    import pyomo.environ as pyo

    m = pyo.ConcreteModel()
    m.x, m.y, m.z = pyo.Var(bounds=(0, 4)), pyo.Var(within=pyo.NonNegativeIntegers), pyo.Var()
    m.price = pyo.Param(initialize=3, mutable=True)
    m.goal = pyo.Objective(expr=m.price * m.x + 2 * m.y - 0.1 * m.z + 7, sense=pyo.maximize)
    m.cap = pyo.Constraint(expr=m.x + m.y + 1 <= 6.5)
    m.low = pyo.Constraint(expr=m.x - m.z >= -2)
    m.tie = pyo.Constraint(expr=m.y + m.z == 1)
    m.bent = pyo.Constraint(expr=m.x * m.y <= 3)
    m.bent.deactivate()
    yield m
    m.bent.activate()
    yield m
    m.bent.deactivate()
    m.w = pyo.Var([1, 2], within=pyo.NonNegativeReals)
    m.pick = pyo.SOSConstraint(var=m.w, sos=1)
    yield m
    yield pyo.AbstractModel()


def pywraplp():
    from ortools.linear_solver import pywraplp

    m = pywraplp.Solver.CreateSolver("SCIP")
    x, y, z = m.NumVar(0, 4, "x"), m.IntVar(0, math.inf, "y"), m.NumVar(-math.inf, math.inf, "z")
    m.Maximize(3 * x + 2 * y - 0.1 * z + 7)
    m.Add(x + y + 1 <= 6.5, "cap")
    m.Add(x - z >= -2, "low")
    m.Add(y + z == 1, "tie")
    yield m


def model_builder():
    from ortools.linear_solver.python import model_builder

    m = model_builder.Model()
    x, y = m.new_num_var(0, 4, "x"), m.new_int_var(0, math.inf, "y")
    z = m.new_num_var(-math.inf, math.inf, "z")
    m.maximize(3 * x + 2 * y - 0.1 * z + 7)
    m.add(x + y + 1 <= 6.5, "cap")
    m.add(x - z >= -2, "low")
    m.add(y + z == 1, "tie")
    yield m
    m.add_enforced(x <= 1, m.new_bool_var("b"), True, "bent")
    yield m


def math_opt():
    from ortools.math_opt.python import mathopt

    m = mathopt.Model()
    x, y = m.add_variable(lb=0, ub=4, name="x"), m.add_integer_variable(lb=0, name="y")
    z = m.add_variable(name="z")
    m.maximize(3 * x + 2 * y - 0.1 * z + 7)
    m.add_linear_constraint(x + y + 1 <= 6.5, name="cap")
    m.add_linear_constraint(x - z >= -2, name="low")
    m.add_linear_constraint(y + z == 1, name="tie")
    yield m
    m.add_quadratic_constraint(x * y <= 3, name="bent")
    yield m


def cp_sat():
    from ortools.sat.python import cp_model

    m = cp_model.CpModel()
    x, y = m.new_int_var(0, 4, "x"), m.new_int_var(-1, 9, "y")
    m.maximize(3 * x + 2 * y + 7)
    m.add(x + y + 1 <= 6).with_name("cap")
    yield m
    m.maximize(3 * x + 2.5 * y + 7)
    yield m
    m.add_all_different([x, y]).with_name("bent")
    yield m


def gurobipy():
    import gurobipy as gp

    m = gp.Model(env=gp.Env(params={"OutputFlag": 0}))
    x, y = m.addVar(ub=4, name="x"), m.addVar(vtype="I", name="y")
    z = m.addVar(lb=-gp.GRB.INFINITY, name="z")
    m.setObjective(3 * x + 2 * y - 0.1 * z + 7, gp.GRB.MAXIMIZE)
    m.addConstr(x + y + 1 <= 6.5, "cap")
    m.addConstr(x - z >= -2, "low")
    m.addConstr(y + z == 1, "tie")
    yield m
    m.addVar(1, 2, vtype="S", name="semi")
    yield m
    m.addQConstr(x * y <= 3, "bent")
    yield m


def highspy():
    import highspy

    m = highspy.Highs()
    m.silent()
    x, y = m.addVariable(0, 4, name="x"), m.addIntegral(0, name="y")
    z = m.addVariable(-math.inf, name="z")
    m.addConstr(x + y + 1 <= 6.5, "cap")
    m.addConstr(x - z >= -2, "low")
    m.addConstr(y + z == 1, "tie")
    m.changeColsCost(3, [0, 1, 2], [3, 2, -0.1])
    m.changeObjectiveOffset(7)
    m.changeObjectiveSense(highspy.ObjSense.kMaximize)
    yield m
    m.ensureColwise()
    yield m.getLp()
    m.changeColIntegrality(0, highspy.HighsVarType.kSemiContinuous)
    yield m


def read(model):
    try:
        return gjviz.Problem.from_model(model)
    except gjviz.InputError as error:
        return error.cause


if __name__ == "__main__":
    Path(sys.argv[2]).write_bytes(pickle.dumps([*map(read, globals()[sys.argv[1]]())]))
