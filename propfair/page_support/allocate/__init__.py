"""The Allocate page: `controls` sets the rules, `report` reads the result, `show` joins them."""
