# SPDX-License-Identifier: GPL-2.0-only
"""Adds the indoor-channel module to ns-3's Python bindings.

After `import indoor_channel`, `ns.IndoorChannelHelper` and the other classes are there as in C++,
except that `GetChannelMatrix` returns a NumPy array, indexed [tone, rx antenna, tx antenna].
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cppyy
import numpy as np
from ns import ns
from numpy.typing import NDArray

__all__ = ["ChannelState", "IndoorChannelError", "on_channel_state"]

_HERE = Path(__file__).parent
cppyy.load_library(str(_HERE / "lib/libindoor-channel.so"))
cppyy.add_include_path(str(_HERE / "include"))
cppyy.include("ns3/indoor-channel-module.h")
cppyy.cppdef("""
namespace ns3::indoorpython
{
void CopyValues(const IndoorChannelMatrix& matrix, uintptr_t to)
{
    const auto& values = matrix.values;
    std::copy(values.begin(), values.end(), reinterpret_cast<std::complex<float>*>(to));
}

void Connect(Ptr<NetDevice> device, std::function<void(const ChannelState&)> sink)
{
    const auto wifi = DynamicCast<WifiNetDevice>(device);
    if (!wifi)
    {
        throw IndoorChannelError("on_channel_state needs a Wi-Fi device");
    }
    // A PHY that no helper gave antennas gets them when the simulation starts.
    Simulator::Schedule(NanoSeconds(1), [wifi, sink] {
        for (const auto& phy : wifi->GetPhys())
        {
            const auto antennas = phy->GetObject<AntennaDiversity>();
            if (!antennas)
            {
                throw IndoorChannelError(
                    "on_channel_state needs a device on a channel of an IndoorChannelHelper");
            }
            antennas->TraceConnectWithoutContext("ChannelState",
                                                 Callback<void, const ChannelState&>(sink));
        }
    });
}
}
""")

IndoorChannelError: type[Exception] = ns.IndoorChannelError
"""What the module raises on bad input."""

_sinks: list[Callable[[Any], None]] = []  # C++ does not keep a Python function alive.


@dataclass(frozen=True)
class ChannelState:
    """How one payload reached a receiver, on the tones that carried it."""

    time: float
    """In seconds, at its end."""
    sender: int
    """The node's id."""
    mode: str
    """Such as "HeMcs7"; beacons and acknowledgements have one such as "OfdmRate6Mbps"."""
    frequencies: NDArray[np.float64]
    """In Hz, of each tone."""
    channel: NDArray[np.complex64]
    """Indexed [tone, rx antenna, tx antenna], before any precoding."""
    sinr_db: NDArray[np.float64]
    """Indexed [tone, stream]."""
    effective_sinr_db: float


def _to_array(matrix: Any) -> NDArray[np.complex64]:
    values = np.empty((matrix.rxAntennas, matrix.txAntennas, matrix.tones), np.complex64)
    ns.indoorpython.CopyValues(matrix, values.ctypes.data)
    return values.transpose(2, 0, 1)


def on_channel_state(device: Any, callback: Callable[[ChannelState], object]) -> None:
    """Calls back with each OFDM payload that the Wi-Fi device receives."""

    def sink(state: Any) -> None:
        matrix, tones = state.channel, np.array(list(state.tones))
        txvector = state.ppdu.GetTxVector()
        callback(
            ChannelState(
                ns.Simulator.Now().GetSeconds(),
                state.sender,
                "multi-user" if txvector.IsMu() else str(txvector.GetMode().GetUniqueName()),
                matrix.firstFrequency + matrix.step * tones,
                _to_array(matrix)[tones],
                np.array([list(stream) for stream in state.sinrDb]).T,
                state.effectiveSinrDb,
            )
        )

    _sinks.append(sink)
    ns.indoorpython.Connect(device, sink)


def _raise_own_errors(kind: Any) -> None:
    """cppyy turns the exception of an overloaded constructor into a TypeError that quotes it."""
    construct = kind.__init__

    def __init__(*arguments: Any, **names: Any) -> None:
        try:
            construct(*arguments, **names)
        except TypeError as error:
            if own := re.search(r"IndoorChannelError: (.*)", str(error)):
                raise IndoorChannelError(own[1]) from None
            raise

    kind.__init__ = __init__


for _header in (_HERE / "include/ns3").iterdir():
    for _name in re.findall(r"(?m)^class (\w+)$", _header.read_text(encoding="utf-8")):
        _raise_own_errors(getattr(ns, _name))

_get_matrix = ns.SiteSpecificPropagationLossModel.GetChannelMatrix
ns.SiteSpecificPropagationLossModel.GetChannelMatrix = lambda *arguments, **names: _to_array(
    _get_matrix(*arguments, **names)
)
