"""Doing a workout: its clock, adapting to the person, the strap and the history. See docs/workouts.md."""
