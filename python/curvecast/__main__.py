"""`python -m curvecast` is the `curvecast` command."""

from curvecast_tool import main

main()
