// SPDX-License-Identifier: GPL-2.0-only

#include "channel-plan.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

/// Channel numbers are 5 MHz apart.
constexpr int NUMBERS_PER_20_MHZ = 4;

/// \return the centres of the band's channels that do not overlap. IEEE Std 802.11-2020, annex E.
std::vector<int>
ListCentres(double band, int width)
{
    if (band < 3)
    {
        return width == 20 ? std::vector{1, 6, 11} : std::vector{3, 11};
    }
    using Range = std::pair<int, int>; // of the 20 MHz channels
    const int span = width / 20 * NUMBERS_PER_20_MHZ;
    std::vector<int> centres;
    for (const auto& [first, last] : band == 5
                                         ? std::vector<Range>{{36, 64}, {149, 165}, {100, 144}}
                                         : std::vector<Range>{{1, 233}})
    {
        for (int low = first; low + span - NUMBERS_PER_20_MHZ <= last; low += span)
        {
            centres.push_back(low + (span - NUMBERS_PER_20_MHZ) / 2);
        }
    }
    return centres;
}

} // namespace

double
GetCentre(const OperatingChannel& channel)
{
    return 1e6 * ((channel.band < 3 ? 2407 : channel.band == 5 ? 5000 : 5950) + 5 * channel.number);
}

double
GetOverlap(const OperatingChannel& sender, const OperatingChannel& receiver)
{
    const double apart = std::abs(GetCentre(sender) - GetCentre(receiver)) / 1e6;
    const double shared = (sender.width + receiver.width) / 2.0 - apart;
    return std::clamp<double>(shared, 0, std::min(sender.width, receiver.width)) / sender.width;
}

int
GetPrimaryNumber(const OperatingChannel& channel)
{
    return channel.number + (2 * channel.primary + 1 - channel.width / 20) * NUMBERS_PER_20_MHZ / 2;
}

std::optional<OperatingChannel>
FindChannel(double band, int number, int width)
{
    if (band < 3)
    {
        // Its channels overlap, so a number is always the primary's.
        const int primary = width == 40 && number > 7 ? 1 : 0;
        const int centre = width == 40 ? number + 2 - 4 * primary : number;
        return number >= 1 && number <= 13 && width <= 40
                   ? std::optional(OperatingChannel{"", band, centre, width, primary})
                   : std::nullopt;
    }
    for (const int centre : ListCentres(band, width))
    {
        for (OperatingChannel channel{"", band, centre, width}; channel.primary < width / 20;
             ++channel.primary)
        {
            if (number == centre || number == GetPrimaryNumber(channel))
            {
                return channel;
            }
        }
    }
    return std::nullopt;
}

OperatingChannel
ChooseChannel(double band,
              int width,
              const Vector& position,
              const std::vector<Neighbour>& neighbours)
{
    constexpr double ADJACENT = 0.01; // about the power in the skirts of the standard's mask
    OperatingChannel best{};
    double least = INFINITY;
    for (const int centre : ListCentres(band, width))
    {
        const OperatingChannel channel{"", band, centre, width};
        double interference = 0;
        for (const auto& [place, other] : neighbours)
        {
            const double gap =
                std::abs(GetCentre(other) - GetCentre(channel)) / 1e6 - (other.width + width) / 2.0;
            const double share = gap < 0 ? 1 : gap < 20 ? ADJACENT : 0;
            interference += share / std::pow(1 + CalculateDistance(place, position), 3);
        }
        if (interference < least)
        {
            least = interference;
            best = channel;
        }
    }
    return best;
}

} // namespace ns3::indoorchannel
