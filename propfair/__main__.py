import sys

from propfair.cli import main

sys.exit(main())
