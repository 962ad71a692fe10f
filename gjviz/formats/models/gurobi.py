"""Reading a gurobipy model from its attributes."""

from typing import Any

from gjviz.formats.models.builder import ModelBuilder, refuse

_MAXIMISE = -1


def read(model: Any, builder: ModelBuilder) -> None:
    model.update()  # changes are pending until then
    for row in model.getQConstrs():
        refuse("a quadratic constraint", row.QCName)
    for row in model.getGenConstrs():
        refuse("a general constraint", row.GenConstrName)
    for count, what in (
        (model.NumSOS, "a special ordered set"),
        (model.NumQNZs, "a quadratic objective"),
        (model.NumPWLObjVars, "a piecewise-linear objective"),
        (model.NumObj > 1, "several objectives"),
        (model.NumScenarios, "several scenarios"),
    ):
        if count:
            refuse(what)
    builder.infinity = 1e20
    for x in model.getVars():
        if x.VType in "SN":
            refuse("a semi-continuous variable", x.VarName)
        lower, upper = (max(x.LB, 0), min(x.UB, 1)) if x.VType == "B" else (x.LB, x.UB)
        builder.variable(x.index, x.VarName, lower, upper, x.VType != "C")
    goal, maximise = model.getObjective(), model.ModelSense == _MAXIMISE
    if model.IsMultiObj:
        goal, maximise = model.getObjective(0), maximise == (model.ObjNWeight > 0)
    builder.objective(maximise, _terms(goal), goal.getConstant())
    for row in model.getConstrs():
        lower, upper = (None if row.Sense == each else row.RHS for each in "<>")
        builder.row(row.ConstrName, _terms(model.getRow(row)), lower, upper)


def _terms(sum: Any) -> list[tuple[int, float]]:
    return [(sum.getVar(i).index, sum.getCoeff(i)) for i in range(sum.size())]
