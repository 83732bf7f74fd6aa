// SPDX-License-Identifier: GPL-2.0-only

#include "channel-state.h"

#include "radio.h"

#include "ns3/node.h"
#include "ns3/wifi-net-device.h"

namespace ns3::indoorchannel
{

ChannelState
BeginChannelState(const Reception& reception, Ptr<const WifiPpdu> ppdu)
{
    const Signal& wanted = reception.GetWanted();
    const ToneAxis& grid = wanted.pair->grid;
    const ToneMatrices& matrices = *wanted.pair->matrices;
    ChannelState state;
    state.ppdu = ppdu;
    state.sender = wanted.frame->node;
    state.channel =
        {grid.first, grid.step, matrices.tones, matrices.rows, matrices.columns, matrices.values};
    state.tones.assign(reception.GetTones().begin(), reception.GetTones().end());
    return state;
}

void
KeepIfWorse(const std::vector<float>& sinrs, double effectiveSinr, ChannelState& state)
{
    const double effectiveDb = IndoorGainToDb(effectiveSinr);
    if (!state.sinrDb.empty() && state.effectiveSinrDb <= effectiveDb)
    {
        return;
    }
    state.effectiveSinrDb = effectiveDb;
    state.sinrDb.assign(sinrs.size() / state.tones.size(), {});
    for (std::size_t i = 0; i < sinrs.size(); ++i)
    {
        state.sinrDb[i / state.tones.size()].push_back(IndoorGainToDb(sinrs[i]));
    }
}

} // namespace ns3::indoorchannel
