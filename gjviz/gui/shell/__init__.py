"""The main window: its menus, its layout and what guides a newcomer."""
