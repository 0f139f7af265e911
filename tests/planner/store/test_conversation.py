from datetime import datetime

from planner.store import Store


def left_behind(state):
    conversation = Store().person("first").conversation()
    conversation.save(state)
    conversation.release()
    return conversation


def test_a_released_conversation_is_resumed_and_saved_in_place(home):
    before = datetime.now().astimezone()
    left_behind({"said": ["70 kg 🔥 \udcff"]})
    resumed = Store().person().interrupted()
    assert resumed.state == {"said": ["70 kg 🔥 \udcff"]}
    assert before <= resumed.saved_at <= datetime.now().astimezone()
    resumed.save({"said": []})
    resumed.release()
    assert len(list(home.rglob("conversations/*.json"))) == 1
    assert Store().person().interrupted().state == {"said": []}


def test_a_closed_conversation_leaves_no_trace_of_a_new_person(home):
    conversation = Store().person("first").conversation()
    conversation.save({"step": 1})
    conversation.close()
    conversation.close()
    assert Store().people() == []
    assert list((home / "people").iterdir()) == []


def test_the_newest_comes_first_and_a_live_one_is_passed_over():
    left_behind({"number": 1})
    left_behind({"number": 2})
    live = Store().person("first").conversation()
    live.save({"number": 3})
    offered = [Store().person("first").interrupted() for _ in range(3)]
    assert [found and found.state["number"] for found in offered] == [2, 1, None]
    assert Store().person("second").interrupted() is None


def test_after_release_it_no_longer_touches_what_another_copy_took():
    mine = left_behind({"number": 1})
    theirs = Store().person().interrupted()
    mine.save({"number": 2})
    mine.close()
    theirs.release()
    assert Store().person().interrupted().state == {"number": 1}


def test_a_damaged_conversation_is_reported_once_and_kept(home):
    left_behind({"number": 1})
    (path,) = home.rglob("conversations/*.json")
    path.write_text("damaged")
    store = Store()
    assert store.person().interrupted() is None
    (kept,) = home.rglob("*.damaged-1")
    assert kept.read_text() == "damaged"
    assert [str(kept) in warning for warning in store.warnings] == [True]
    later = Store()
    assert (later.person().interrupted(), later.warnings) == (None, [])


def test_a_live_conversation_does_not_bring_back_someone_forgotten(home):
    conversation = Store().person("first").conversation()
    conversation.save({"weight_kg": 70})
    assert Store().forget("first")
    conversation.save({"weight_kg": 71})
    assert list((home / "people").iterdir()) == []
    conversation.close()
    assert list((home / "people").iterdir()) == []
