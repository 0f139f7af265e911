"""A FIT workout file, as Garmin watches take it."""

import hashlib
import time
from typing import Any

from catalog.text_file import FileProblem
from planner.export.steps import Block, TimedStep, blocks_by_set, fewest_steps
from planner.export.summary import by_feel
from planner.result import Result

# Limits that third parties report for watches; the format itself allows more.
MAX_STEPS = 50
NAME_BYTES = 15
NOTES_BYTES = 200
_BPM_OFFSET = 100
"""In a custom heart-rate target, values up to 100 are percentages, and a rate is bpm + 100."""


def fit_advice(result: Result) -> list[str]:
    targets = (
        "The steps have no heart-rate targets: with medicine that slows the pulse, go by feel."
        if by_feel(result)
        else f"Its heart-rate ranges are predictions, and none passes {result.limits.hr_ceiling:g} bpm."
    )
    if result.spec.model == "paper":
        targets += " The paper's model is for study, and its heart rates are not yours."
    return [
        "Connect a Garmin watch by USB, copy the file into its Garmin/NewFiles folder, and unplug it. "
        "The plan is then among its workouts. Garmin Connect's import page does not take workouts.",
        targets,
    ]


def fit_bytes(result: Result, name: str) -> bytes:
    # fit-tool's profile takes longer to import than the rest of an export takes to run.
    from fit_tool.fit_file_builder import FitFileBuilder
    from fit_tool.profile.messages.file_id_message import FileIdMessage
    from fit_tool.profile.messages.workout_message import WorkoutMessage
    from fit_tool.profile.profile_type import FileType, Manufacturer, Sport, SubSport

    steps: list[Any] = []
    for block in _blocks(result):
        first = len(steps)
        steps += [_timed_step(step) for step in block.steps]
        if block.times > 1:
            steps.append(_repeat_step(first, block.times))
    for index, step in enumerate(steps):
        step.message_index = index

    file_id = FileIdMessage()
    file_id.type = FileType.WORKOUT
    file_id.manufacturer = Manufacturer.DEVELOPMENT.value
    file_id.product = 0
    file_id.serial_number = _serial_number(result, name)
    file_id.time_created = int(time.time()) * 1000

    workout = WorkoutMessage()
    workout.workout_name = _cut(name, NAME_BYTES)
    workout.sport = Sport.TRAINING
    workout.sub_sport = SubSport.CARDIO_TRAINING
    workout.num_valid_steps = len(steps)

    builder = FitFileBuilder(auto_define=True)
    builder.add_all([file_id, workout, *steps])
    return bytes(builder.build_bytes())


def _blocks(result: Result) -> list[Block]:
    for arrange in (blocks_by_set, fewest_steps):
        blocks = arrange(result)
        size = sum(block.size for block in blocks)
        if size <= MAX_STEPS:
            return blocks
    raise FileProblem(
        f"This plan needs {size} steps even with repeats, and a watch takes {MAX_STEPS}. "
        "Make it shorter or free some locked minutes, or export it as .html instead."
    )


def _timed_step(step: TimedStep) -> Any:
    from fit_tool.profile.messages.workout_step_message import WorkoutStepMessage
    from fit_tool.profile.profile_type import Intensity, WorkoutStepDuration, WorkoutStepTarget

    by_phase = {"warm-up": Intensity.WARMUP, "main": Intensity.ACTIVE, "cool-down": Intensity.COOLDOWN}
    message = WorkoutStepMessage()
    message.workout_step_name = _step_name(step.name)
    message.notes = _cut(f"{step.name}: {step.cue}" if step.cue else step.name, NOTES_BYTES)
    message.intensity = Intensity.REST if step.row.resting else by_phase[step.row.phase]
    message.duration_type = WorkoutStepDuration.TIME
    message.duration_time = step.minutes * 60
    message.target_type = WorkoutStepTarget.HEART_RATE if step.target_bpm else WorkoutStepTarget.OPEN
    message.target_value = 0
    if step.target_bpm:
        message.custom_target_heart_rate_low = step.target_bpm[0] + _BPM_OFFSET
        message.custom_target_heart_rate_high = step.target_bpm[1] + _BPM_OFFSET
    return message


def _repeat_step(first: int, times: int) -> Any:
    from fit_tool.profile.messages.workout_step_message import WorkoutStepMessage
    from fit_tool.profile.profile_type import WorkoutStepDuration, WorkoutStepTarget

    message = WorkoutStepMessage()
    message.duration_type = WorkoutStepDuration.REPEAT_UNTIL_STEPS_CMPLT
    message.duration_step = first
    message.target_type = WorkoutStepTarget.OPEN
    message.target_repeat_steps = times
    return message


def _serial_number(result: Result, name: str) -> int:
    """A watch loads only one of two files with the same number. 0 and 0xFFFFFFFF both mean 'none'."""
    plan = repr((name, result.schedule, result.limits.hr_ceiling, by_feel(result)))
    return int.from_bytes(hashlib.sha256(plan.encode()).digest()[:8]) % 0xFFFFFFFE + 1


def _step_name(name: str) -> str:
    """'Calisthenics (light)' and '(fast)' must still differ when cut, so the bracket's word is kept."""
    head, bracket, tail = name.partition(" (")
    if not bracket or len(name.encode()) <= NAME_BYTES:
        return _cut(name, NAME_BYTES) or "Exercise"
    kind = _cut(tail.rstrip(")").partition(" ")[0], NAME_BYTES // 2)
    return f"{_cut(head, NAME_BYTES - 1 - len(kind.encode()))} {kind}".strip()


def _cut(text: str, size: int) -> str:
    return text.encode()[:size].decode(errors="ignore").rstrip()
