target: 1
description: Every output as the graph gives it.
