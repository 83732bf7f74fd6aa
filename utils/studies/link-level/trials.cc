// SPDX-License-Identifier: GPL-2.0-only

#include "trials.h"

#include "../support/output.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace ns3::linklevel
{

Trial
RunTrial(const Settings& settings,
         const Scheme& scheme,
         unsigned streams,
         const Site& site,
         Random& random)
{
    constexpr std::array PLANS{"ht20", "ht40", "vht80", "he20", "he80"}; // the last has no BCC
    const TonePlan& plan =
        GetTonePlan(PLANS[random() % (PLANS.size() - (scheme.mcs.ldpc ? 0 : 1))]);
    const auto& receivers = GetReceivers(streams);
    const Receiver& receiver = receivers[random() % receivers.size()];
    Trial trial{&receiver,
                scheme.mcs,
                Combine(receiver, plan, site(plan, receiver.streams, receiver.antennas)),
                0};
    trial.mcs.streams = receiver.streams;
    trial.thresholdDb = CodedLink(plan, trial.mcs, settings.bytes)
                            .FindThreshold(trial.channel, settings.batches, random);
    return trial;
}

double
FindFlatThreshold(const Settings& settings, const Scheme& scheme, Random& random)
{
    // Its error is common to all of a scheme's trials, so it gets more frames than they.
    const TonePlan& plan = GetTonePlan("ht20");
    return CodedLink(plan, scheme.mcs, settings.bytes)
        .FindThreshold(MakeFlatChannel(plan), 10 * settings.batches, random);
}

std::string
NameStreams(unsigned streams)
{
    return streams < 3 ? std::to_string(streams) : "3-4";
}

double
GetEffectiveDb(const std::vector<float>& sinrs, const Mcs& mcs)
{
    return ToDb(indoorchannel::GetEffectiveSinr(sinrs.data(), sinrs.size(), mcs));
}

double
Errors::GetRms() const
{
    return std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0) /
                     values.size());
}

void
Errors::AppendTo(std::vector<std::string>& row) const
{
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    for (const double figure : {std::accumulate(values.begin(), values.end(), 0.0) / values.size(),
                                GetRms(),
                                *most > -*least ? *most : *least})
    {
        row.push_back(indoorstudy::Fixed(figure, 2));
    }
}

} // namespace ns3::linklevel
