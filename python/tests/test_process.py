"""dlfol as a guest in a process. The waits here only tell a stop from a hang."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from dlfol import Ontology

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
STATUS = "def status(key): return next(it.split()[1] for it in open('/proc/self/status') if it.startswith(key))"


def interrupted(call):
    timer = threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT])
    # A script may have left the signal ignored.
    before, start = signal.signal(signal.SIGINT, signal.default_int_handler), time.monotonic()
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        call()
    signal.signal(signal.SIGINT, before)
    return time.monotonic() - start < 20


@pytest.mark.parametrize("options", [{}, {"prover": "z3", "solver": "z3"}])
def test_ctrl_c_ends_a_question(endless, zoo, options):
    assert interrupted(lambda: endless.check(infinite=False, timeout=100, **options))
    assert zoo.check()


def test_ctrl_c_ends_the_wait_for_a_file(tmp_path):
    os.mkfifo(pipe := tmp_path / "never.dl")
    assert interrupted(lambda: Ontology.read(pipe))
    pipe.write_text("A SubClassOf B")


def test_ctrl_c_ends_a_reasoner(zoo, tmp_path):
    command = f"['sh', '-c', 'echo $$ > {tmp_path}/pid; exec sleep 100']"
    (tmp_path / "slow.toml").write_text(
        f"name = 'slow'\nconsistent = ['yes']\ninconsistent = ['no']\n[consistency]\ncommand = {command}"
    )
    assert interrupted(lambda: zoo.crosscheck(tmp_path / "slow.toml", timeout=100))
    with pytest.raises(ProcessLookupError):
        for _ in range(200):
            os.kill(int((tmp_path / "pid").read_text()), 0)
            time.sleep(0.1)


def test_threads_ask_while_another_is_busy_and_an_event_cancels_that(endless, zoo):
    cancel, goals = threading.Event(), ["Penguin ⊑ Animal", "Penguin ⊑ Carnivore"] * 50
    with ThreadPoolExecutor(5) as pool:
        busy = pool.submit(endless.check, infinite=False, timeout=100, cancel=cancel)
        assert [bool(answer) for answer in pool.map(zoo.entails, goals)] == [True, False] * 50
        assert not busy.done()
        cancel.set()
        assert busy.result().reason == "interrupted"


def test_the_deepest_concept_fits_a_small_stack(script):
    code = """
        import threading, dlfol
        def ask():
            ontology = dlfol.Ontology.parse("A ⊑ " + "∃r." * 990 + "B")
            answer = ontology.entails(ontology.axioms)
            print(answer.verdict, len(answer.justification[0].owl) > 990)
        threading.stack_size(512 << 10)
        threading.Thread(target=ask).start()
    """
    assert script(code) == "entailed True\n"


def test_the_interpreter_ends_quietly_under_a_busy_daemon(script):
    code = """
        import threading, time, dlfol
        def ask():
            while True:
                dlfol.Ontology.read("examples/infinite.dl").check(infinite=False, timeout=1000, prover="z3")
        threading.Thread(target=ask, daemon=True).start()
        time.sleep(1)
        print("end")
    """
    assert script(code) == "end\n"


def test_a_forked_child_can_ask(script):
    code = """
        import multiprocessing, dlfol
        zoo = dlfol.Ontology.read("examples/zoo.dl")
        def ask(prover): return zoo.entails("Penguin ⊑ Animal", prover=prover).verdict
        ask("z3")
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(*pool.map(ask, ["auto", "z3"]))
    """
    assert script(code) == "entailed entailed\n"


def test_a_forked_child_does_not_wait_for_the_work_of_its_parent(script):
    code = """
        import os, sys, threading, time, warnings, dlfol
        warnings.simplefilter("ignore", DeprecationWarning)
        endless, cancel = dlfol.Ontology.read("examples/infinite.dl"), threading.Event()
        threading.Thread(target=lambda: endless.check(infinite=False, timeout=100, cancel=cancel)).start()
        time.sleep(0.3)
        start = time.monotonic()
        if os.fork() == 0:
            sys.exit(0)
        print(os.wait()[1], time.monotonic() - start < 10)
        cancel.set()
    """
    assert script(code) == "0 True\n"


@on_linux
def test_signals_and_limits_are_left_alone(script):
    code = f"""
        import ctypes, threading, time
        {STATUS}
        def handler(number):
            action = ctypes.create_string_buffer(256)
            ctypes.CDLL(None).sigaction(number, None, action)
            return action.raw[:8]
        def state(): return [handler(number) for number in range(1, 32)], open("/proc/self/limits").read()
        before = state()
        import dlfol
        endless = dlfol.Ontology.read("examples/infinite.dl")
        thread = threading.Thread(target=lambda: endless.check(infinite=False, timeout=1, prover="z3", solver="z3"))
        thread.start()
        while thread.is_alive():
            assert state() == before
            time.sleep(0.01)
        print(state() == before)
    """
    assert script(code) == "True\n"


@on_linux
def test_ten_thousand_questions_leave_memory_and_threads_flat(script):
    code = f"""
        import time, dlfol
        {STATUS}
        zoo = dlfol.Ontology.read("examples/zoo.dl")
        def ask(count):
            for i in range(count // 2):
                assert zoo.entails("Penguin ⊑ Animal", prover="z3" if i % 50 == 0 else "auto").justification
                assert zoo.entails(f"Penguin ⊑ New{{i}}", new_names=True).model.concepts
            # The system still counts a thread for a moment after it has been joined.
            for _ in range(500):
                time.sleep(0.01 * (status("Threads") != "1"))
            print(status("VmRSS"), status("Threads"))
        ask(2000)
        ask(10000)
    """
    kilobytes, threads, later_kilobytes, later_threads = map(int, script(code).split())
    assert later_threads == threads == 1
    assert later_kilobytes - kilobytes < 20_000


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(
    ("axiom", "count", "more", "question"),
    [
        ("r(e{0}, e{1})", 20_000, "Trans(r); A ≡ ∃r.B; B(e7)", "check"),
        ("r(e{0}, e{1})", 20_000, "Trans(r); Sym(r); A ≡ ∃r.B; B(e7)", "check"),
        ("C{0} ⊑ C{1}", 6000, "", "classify"),
    ],
)
def test_the_memory_limit_holds_where_a_closure_is_huge(axiom, count, more, question):
    code = f"""
import dlfol, re, warnings
warnings.simplefilter("ignore")
axioms = [{axiom!r}.format(i, i + 1) for i in range({count})]
try:
    dlfol.Ontology.parse("\\n".join([*axioms, {more!r}])).{question}(memory=300, timeout=5, deadline=5)
except dlfol.UndecidedError:
    pass
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""
    run = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, text=True)
    assert int(run.stdout) < 420_000
