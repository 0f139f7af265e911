"""The conversation, with no screen in it. The app, `--plain` and `--say` all talk to one `coach.Coach`."""
