"""`python -m geomgen`."""

from geomgen.cli.main import main

if __name__ == "__main__":
    main()
