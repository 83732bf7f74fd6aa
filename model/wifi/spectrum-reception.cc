// SPDX-License-Identifier: GPL-2.0-only

#include "spectrum-reception.h"

#include "../propagation/link-gain.h"
#include "../spectrum/band-response.h"
#include "radio.h"

#include "ns3/simulator.h"
#include "ns3/wifi-spectrum-signal-parameters.h"
#include "ns3/wifi-utils.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

/// \return the bins that the PHY reads: a third of its spectrum model, the rest being guard bands
Bins
GetChannelBins(const WifiPhy& phy, const SpectrumValue& psd)
{
    const auto first = psd.ConstBandsBegin();
    const auto last = psd.ConstBandsEnd();
    const double centre = phy.GetFrequency() * 1e6;
    const double step = first->fh - first->fl;
    if (std::abs((first->fl + std::prev(last)->fh) / 2 - centre) > step)
    {
        return {0, psd.GetValuesN()}; // a channel in two segments, or not the current one
    }
    const auto firstAbove = [&](double frequency) -> std::size_t {
        const auto below = [frequency](const BandInfo& band) { return band.fc < frequency; };
        return std::partition_point(first, last, below) - first;
    };
    const double reach = phy.GetChannelWidth() * 1e6 / 2 + step / 4;
    return {firstAbove(centre - reach), firstAbove(centre + reach)};
}

/// Measures the signal at each of the radio's antennas, and leaves its combined power in the bins.
Arrival
Combine(const SiteSpecificPropagationLossModel& model,
        IndoorLink link,
        SpectrumSignalParameters& params,
        Bins bins,
        Radio& radio,
        double rxGainDb)
{
    SpectrumValue& psd = *params.psd;
    Arrival arrival;
    arrival.start = Simulator::Now();
    arrival.end = arrival.start + params.duration;
    arrival.sender = params.txPhy->GetDevice();
    if (const auto* wifi = dynamic_cast<const WifiSpectrumSignalParameters*>(&params))
    {
        arrival.ppdu = wifi->ppdu;
    }
    arrival.spectrumModel = psd.GetSpectrumModelUid();
    arrival.firstBin = bins.begin;

    Branches& branches = arrival.branches;
    double* values = &psd[bins.begin];
    const double scale =
        (psd.ConstBandsBegin()->fh - psd.ConstBandsBegin()->fl) * DbToRatio(rxGainDb);
    branches.power.resize(bins.end - bins.begin);
    std::transform(values,
                   values + branches.power.size(),
                   branches.power.begin(),
                   [scale](double value) { return value * scale; });
    if (link.frequency == 0)
    {
        link.frequency = GetCarrier(psd, bins);
    }
    const IndoorLink::End node = link.rx;
    for (std::size_t antenna = 0; antenna < radio.GetAntennaCount(); ++antenna)
    {
        link.rx = radio.GetEnd(node, antenna);
        const auto response = GetResponse(model, link, psd, bins);
        branches.channel.insert(branches.channel.end(), response.begin(), response.end());
    }
    radio.Select(arrival);
    for (std::size_t bin = 0; bin < branches.power.size(); ++bin)
    {
        values[bin] *= branches.GetMatchedGain(bin);
    }
    return arrival;
}

} // namespace

void
DeliverToWifi(const SiteSpecificPropagationLossModel& model,
              const IndoorLink& link,
              const Ptr<SpectrumSignalParameters>& params,
              SpectrumPhy& endPoint,
              WifiPhy& phy)
{
    SpectrumValue& psd = *params->psd;
    const Bins bins = GetChannelBins(phy, psd);
    double* values = &psd[0];
    const auto reject = [](double& value) { value *= NO_GAIN; };
    std::for_each(values, values + bins.begin, reject);
    std::for_each(values + bins.end, values + psd.GetValuesN(), reject);

    const auto radio = phy.GetObject<Radio>();
    const Bins occupied = Trim(psd, bins);
    if (radio && occupied.begin < occupied.end)
    {
        radio->Hear(Combine(model, link, *params, bins, *radio, phy.GetRxGain()));
    }
    else
    {
        Attenuate(model, link, psd, occupied);
    }
    endPoint.StartRx(params);
}

} // namespace ns3::indoorchannel
