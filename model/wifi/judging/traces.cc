// SPDX-License-Identifier: GPL-2.0-only

#include "traces.h"

#include "../../support/text.h"

#include "ns3/mobility-model.h"

#include <cmath>
#include <ostream>

namespace ns3::indoorchannel
{

namespace
{

double
ToDbm(double watts)
{
    return IndoorGainToDb(watts * 1e3);
}

/// \return the SINR of each stream, were the channel flat and at its local mean on each antenna
double
GetLocalMeanSinr(FrontEnd& radio, const Reception& reception, std::size_t streams)
{
    const Signal& wanted = reception.GetWanted();
    if (!wanted.frame->radio->IsAlive())
    {
        return 0;
    }
    const SiteSpecificPropagationLossModel& model = radio.GetModel();
    IndoorLink link = model.GetLink(wanted.sender->GetMobility(), radio.GetPhy().GetMobility());
    link.frequency = wanted.sender->GetFrequency() * 1e6;
    const AntennaArray& from = wanted.frame->radio->GetArray();
    const AntennaArray& to = radio.GetArray();
    link = {from.GetEnd(link.tx, 0), to.GetEnd(link.rx, 0), link.frequency, link.time};
    const auto sumGains = [](const AntennaArray& array, std::size_t count) {
        double sum = 0;
        for (std::size_t antenna = 0; antenna < count; ++antenna)
        {
            sum += std::pow(array.GetAmplitude(antenna), 2);
        }
        return sum;
    };
    const std::size_t chains = wanted.frame->chains;
    const double gain = model.GetState(link).meanGain *
                        sumGains(to, wanted.branches.UsesAllChains() ? to.GetCount() : 1) *
                        sumGains(from, chains) / static_cast<double>(chains * streams);
    return reception.GetSetup().impairments.Apply(reception.GetSnrInBand(wanted) * gain);
}

} // namespace

DiversityReception
DescribeDetection(WifiPhy& phy, const Signal& wanted, Ptr<const WifiPpdu> ppdu, double sinr)
{
    const Branches& signal = wanted.branches;
    DiversityReception reception;
    reception.ppdu = ppdu;
    reception.sender = *wanted.node;
    for (std::size_t antenna = 0; antenna < signal.GetAntennaCount(); ++antenna)
    {
        reception.branchPowerDbm.push_back(ToDbm(signal.GetPower(antenna)));
    }
    double sent = 0;
    double moment = 0;
    double combined = 0;
    for (std::size_t tone = 0; tone < signal.sent->byTone.size(); ++tone)
    {
        sent += signal.sent->byTone[tone];
        moment += signal.sent->byTone[tone] * static_cast<double>(tone);
        combined += signal.sent->byTone[tone] * signal.GetMatchedGain(tone);
    }
    reception.weights.resize(signal.GetAntennaCount());
    signal.GetWeights(std::lround(moment / sent), reception.weights.data());
    reception.powerDbm = ToDbm(combined * signal.scale);
    const double width =
        std::min(reception.ppdu->GetTxVector().GetChannelWidth(), phy.GetChannelWidth());
    reception.noiseDbm = ToDbm(GetNoise(phy, width));
    reception.sinrDb = IndoorGainToDb(sinr);
    reception.rssiDbm = ToDbm(signal.GetChainPower());
    return reception;
}

FrameLoss
ExplainLoss(FrontEnd& radio, Reception& reception, const Time& at, const Mcs& mcs, double required)
{
    const double sinr = reception.GetEffectiveSinr(at, mcs);
    FrameLoss loss;
    loss.sender = *reception.GetWanted().node;
    loss.sinrDb = IndoorGainToDb(sinr);
    loss.requiredDb = IndoorGainToDb(required);
    // One in ten is lost at the required SINR too, and there a cure must be worth a decibel.
    const double enough = std::max(required, 1.26 * sinr);
    if (reception.GetSinrAlone(mcs) >= enough)
    {
        loss.cause = FrameLoss::INTERFERENCE;
        loss.interferer = reception.FindStrongestInterferer(at);
    }
    else if (mcs.streams > 1 && reception.GetSinrAlone(mcs, true) >= enough)
    {
        loss.cause = FrameLoss::STREAMS;
    }
    else if (reception.GetSetup().impairments.distortion * sinr > 0.5) // of all that disturbs it
    {
        loss.cause = FrameLoss::DISTORTION;
    }
    else if (GetLocalMeanSinr(radio, reception, mcs.streams) >= enough)
    {
        loss.cause = FrameLoss::FADE;
    }
    return loss;
}

ChannelState
BeginChannelState(const Reception& reception, Ptr<const WifiPpdu> ppdu)
{
    const Signal& wanted = reception.GetWanted();
    const ToneAxis& grid = wanted.pair->grid;
    const ToneMatrices& matrices = *wanted.pair->matrices;
    ChannelState state;
    state.ppdu = ppdu;
    state.sender = *wanted.node;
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

std::ostream&
ns3::operator<<(std::ostream& out, const FrameLoss& loss)
{
    const auto tenths = [](double db) {
        return indoorchannel::FormatNumber(std::round(db * 10) / 10);
    };
    // In the order of FrameLoss::Cause.
    const char* causes[]{"its power is below the detector's floor",
                         "interference",
                         "the channel cannot separate so many streams",
                         "the radios' own distortion",
                         "a fade",
                         "noise"};
    out << (loss.field == WIFI_PPDU_FIELD_PREAMBLE ? "a preamble"
            : loss.field == WIFI_PPDU_FIELD_DATA   ? "an MPDU"
                                                   : "a header")
        << " from node " << loss.sender << " had an SINR of " << tenths(loss.sinrDb)
        << " dB and needed " << tenths(loss.requiredDb) << ": " << causes[loss.cause];
    return loss.interferer ? out << " from node " << *loss.interferer : out;
}
