"""The sheet that `check --plot` draws: a cam with what its checks found."""
