// SPDX-License-Identifier: GPL-2.0-only

#include "paper-sites.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"
#include "ns3/sample-floor-plans.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorstudy
{

PaperSite
PaperSite::EmptyRoom()
{
    return {"empty-room", 0.28, {1, 9.3, 1, 7.4}, {1, 9.3, 1, 7.4}};
}

PaperSite
PaperSite::Lobby()
{
    return {"lobby", 0.2, {1, 18.7, 1, 10.7}, {1, 18.7, 1, 10.7}};
}

PaperSite
PaperSite::Corridor()
{
    return {"corridor", 0.28, {1, 30, 0.8, 1.8}, {1, 30, 0.8, 1.8}};
}

PaperSite
PaperSite::Laboratories()
{
    return {"laboratories", 0.7, {1, 6, 1, 7.4}, {8.5, 13, 1, 7.4}};
}

Ptr<SiteSpecificPropagationLossModel>
PaperSite::CreateChannel(const std::string& model) const
{
    const auto fading = CreateObject<ScatteringFadingModel>();
    fading->SetAttribute("ScatteringFactor", DoubleValue(r));
    const auto channel = CreateObject<SiteSpecificPropagationLossModel>();
    channel->SetAttribute("FloorPlan", StringValue(FindSampleFloorPlan(name + ".json")));
    channel->SetAttribute("Frequency", DoubleValue(PAPER_FREQUENCY));
    channel->SetAttribute("Fading", PointerValue(fading));
    if (model != "2d" && model != "2d-floor" && model != "2.5d" && model != "3d")
    {
        throw IndoorChannelError("--model must be 2d, 2d-floor, 2.5d or 3d");
    }
    channel->SetAttribute("Model", StringValue(model));
    channel->AssignStreams(1);
    return channel;
}

std::vector<IndoorLink>
PaperSite::DrawLinks(std::size_t count, double shortest) const
{
    if (count == 0 || count > 100000)
    {
        throw IndoorChannelError("the number of links must lie between 1 and 100000");
    }
    const auto uniform = CreateObject<UniformRandomVariable>();
    uniform->SetStream(0);
    const auto within = [&](const Rectangle& area) {
        return Vector{uniform->GetValue(area.xMin, area.xMax),
                      uniform->GetValue(area.yMin, area.yMax),
                      1.6};
    };
    std::vector<IndoorLink> links;
    while (links.size() < count)
    {
        const IndoorLink link{{within(senders)}, {within(receivers)}};
        const double distance = CalculateDistance(link.tx.position, link.rx.position);
        if (distance >= shortest && distance <= 15)
        {
            links.push_back(link);
        }
    }
    return links;
}

void
SelectHybridModel()
{
    Config::SetDefaultFailSafe("ns3::ScatteringFadingModel::DiffuseField", BooleanValue(false));
}

double
Quantile(std::vector<double> values, double share)
{
    std::sort(values.begin(), values.end());
    const double rank = share * (values.size() - 1);
    const double below = values.at(static_cast<std::size_t>(std::floor(rank)));
    const double above = values.at(static_cast<std::size_t>(std::ceil(rank)));
    return below + (rank - std::floor(rank)) * (above - below);
}

} // namespace ns3::indoorstudy
