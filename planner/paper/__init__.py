"""The published model, exactly. docs/paper-model.md gives it rule by rule."""
