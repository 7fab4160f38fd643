"""The firmware port: the microprogram, one microinstruction a clock."""

from unint import mask_bit
from words import Json, unsigned

ESITO_BITS = 0b111


class Firmware:
    def __init__(self, scenario: Json) -> None:
        self.state: Json = dict(scenario["start"])
        self._awaited_bit = mask_bit(scenario["choices"], scenario["unit"])
        self._register_a = f"r{scenario['a']}"
        self._register_b = f"r{scenario['b']}"
        self._saved_mask = 0
        self._temp = 0

    def clock(self, inputs: Json) -> list[str]:
        """Runs one microinstruction, and names the signals that it gives."""
        label = self.state["label"]
        if label == "wait0":
            self._saved_mask = self.state["mask"]
            self.state.update(label="wait1", mask=self._awaited_bit)
            return []
        if label == "tratt_int" or (label == "wait1" and inputs["int"]):
            self.state["label"] = "int1" if label == "tratt_int" else "wait2"
            return ["reset-int", "ackint"]
        if label == "wait1" or not inputs["rdyin"]:
            return []
        if inputs["esito"]:
            self._fail(inputs["esito"])
            return ["reset-rdyin"]
        self._take_word(inputs["datain"])
        return ["reset-rdyin", "ackin"]

    def _fail(self, esito: int) -> None:
        if self.state["label"] in ("wait2", "wait3"):
            self.state["mask"] = self._saved_mask
        self.state.update(label="tratt_ecc", n=self.state["n"] & ~ESITO_BITS | esito)

    def _take_word(self, word: int) -> None:
        state = self.state
        if state["label"] == "int1":
            state.update(label="int2", r61=word)
        elif state["label"] == "int2":
            state.update(label="ch0", r62=word, r63=state["ic"], ic=state["r60"])
        elif state["label"] == "wait2":
            self._temp = word
            state.update(label="wait3")
        else:
            state[self._register_a] = self._temp
            state[self._register_b] = word
            state.update(label="ch0", mask=self._saved_mask, ic=unsigned(state["ic"] + 1))


def answer_firmware(scenario: Json) -> Json:
    firmware = Firmware(scenario)
    outputs = []
    for inputs in scenario["clocks"]:
        signals = firmware.clock(inputs)
        outputs.append({**firmware.state, **dict.fromkeys(signals, True)})
        if firmware.state["label"] in ("ch0", "tratt_ecc"):
            break
    return {"clocks": outputs}
