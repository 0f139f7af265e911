"""The default model: a warm-up, sets and a cool-down. docs/personal-model.md gives it rule by rule."""
