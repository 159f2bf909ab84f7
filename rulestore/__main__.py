from importlib import import_module

import_module("rulestore.cli.main").main()
