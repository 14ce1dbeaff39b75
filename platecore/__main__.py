from platecore.cli import main

raise SystemExit(main())
