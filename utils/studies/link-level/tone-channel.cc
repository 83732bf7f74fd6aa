// SPDX-License-Identifier: GPL-2.0-only

#include "tone-channel.h"

#include <cmath>

namespace ns3::linklevel
{

std::vector<float>
ToneChannel::GetSinrs(double powerDb) const
{
    const double power = FromDb(powerDb);
    std::vector<float> sinrs;
    sinrs.reserve(tones.size() * streams);
    for (const Modes& modes : tones)
    {
        PerStream<double> errors{};
        for (unsigned mode = 0; mode < streams; ++mode)
        {
            errors[mode] = 1 / (1 + power * modes.gains[mode]);
        }
        for (unsigned stream = 0; stream < streams; ++stream)
        {
            double signal = 0;
            double error = 0;
            for (unsigned mode = 0; mode < streams; ++mode)
            {
                const double share = std::norm(modes.vectors[stream][mode]) * errors[mode];
                signal += share * power * modes.gains[mode];
                error += share;
            }
            sinrs.push_back(static_cast<float>(signal / error));
        }
    }
    return sinrs;
}

ToneChannel
MakeFlatChannel(const TonePlan& plan)
{
    Modes unit{};
    unit.gains[0] = 1;
    unit.vectors[0][0] = 1;
    return {&plan, 1, std::vector<Modes>(plan.tones.size(), unit)};
}

double
ToDb(double ratio)
{
    return 10 * std::log10(ratio);
}

double
FromDb(double db)
{
    return std::pow(10, db / 10);
}

} // namespace ns3::linklevel
