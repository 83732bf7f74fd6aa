// SPDX-License-Identifier: GPL-2.0-only

// The whole model against measured ranges. The layouts are assumed, so only ranges can be asked.

#include "support/indoor-test.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/envelope-distribution.h"
#include "ns3/envelope-statistics.h"
#include "ns3/fading-area.h"
#include "ns3/pointer.h"
#include "ns3/sample-floor-plans.h"
#include "ns3/site-specific-propagation-loss-model.h"
#include "ns3/string.h"

#include <algorithm>
#include <random>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-paper-sites");

constexpr double FREQUENCY = 2.44e9;

Ptr<SiteSpecificPropagationLossModel>
CreateChannel(const std::string& plan, double r, bool diffuse = true)
{
    const auto fading = CreateObject<ScatteringFadingModel>();
    fading->SetAttribute("ScatteringFactor", DoubleValue(r));
    fading->SetAttribute("DiffuseField", BooleanValue(diffuse));
    const auto channel = CreateObject<SiteSpecificPropagationLossModel>();
    channel->SetAttribute("FloorPlan", StringValue(FindSampleFloorPlan(plan)));
    channel->SetAttribute("Frequency", DoubleValue(FREQUENCY));
    channel->SetAttribute("Fading", PointerValue(fading));
    channel->AssignStreams(1);
    return channel;
}

/// \return links of up to 20 m from each sender to random points 1 m clear of a rectangle's sides
std::vector<IndoorLink>
DrawLinks(const std::vector<Vector>& senders,
          std::size_t each,
          const Vector& corner,
          double shortest)
{
    std::mt19937 random(1);
    const auto within = [&](double side) { return 1 + (side - 2) * (random() / 0x1p32); };
    std::vector<IndoorLink> links;
    while (links.size() < each * senders.size())
    {
        const Vector& tx = senders[links.size() / each];
        const Vector rx{within(corner.x), within(corner.y), corner.z};
        if (CalculateDistance(tx, rx) >= shortest && CalculateDistance(tx, rx) <= 20)
        {
            links.push_back({{tx}, {rx}});
        }
    }
    return links;
}

double
Median(std::vector<double> values)
{
    std::sort(values.begin(), values.end());
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

INDOOR_TEST(g_suite, TheEmptyRoomHasTheMeasuredM)
{
    using Law = EnvelopeDistribution;
    // One in each quarter of the room.
    const std::vector<Vector> senders{{2.9, 2.4, 1.6},
                                      {7.6, 2.8, 1.6},
                                      {3.3, 6.1, 1.6},
                                      {7.1, 5.6, 1.6}};
    for (const std::string model : {"2d-floor", "3d"})
    {
        const auto channel = CreateChannel("empty-room.json", 0.28, false); // the paper's own model
        channel->SetAttribute("Model", StringValue(model));
        std::vector<double> m;
        // Links of every length count. The longest alone give less, as the manual shows.
        for (const IndoorLink& link : DrawLinks(senders, 12, {10.3, 8.4, 1.6}, 1))
        {
            const auto field = FadingArea(link.rx.position, FREQUENCY).Sample(channel, link);
            m.push_back(Law::Fit(Law::NAKAGAMI, field.envelopes, Law::LEAST_SQUARES).GetShape());
        }
        // Tarng et al., 2003, Table I, site B.
        NS_TEST_EXPECT_MSG_GT(Median(m), 1.34, model);
        NS_TEST_EXPECT_MSG_LT(Median(m), 2.08, model);
    }
}

INDOOR_TEST(g_suite, HeavyClutterIsNearlyRayleigh)
{
    const auto channel = CreateChannel("laboratories.json", 0.7);
    // One area holds only a few fades below 1 %, so its gains scatter by a decibel or two.
    std::vector<double> shapes;
    std::vector<double> mrcGains;
    for (int stream = 1; stream <= 9; ++stream)
    {
        channel->AssignStreams(stream);
        // [area]
        const IndoorLink link{{Vector(3, 4, 1.6)}, {Vector(10, 4.5, 1.6)}};
        const FadingArea area(link.rx.position, 2.44e9, 5);
        const std::vector<double> envelopes = area.Sample(channel, link).envelopes;

        const double m =
            EnvelopeDistribution::Fit(EnvelopeDistribution::NAKAGAMI, envelopes).GetShape();
        const auto widest = area.GetBranches(envelopes, FadingArea::HORIZONTAL, 0.3).back();
        const DiversityGains gains = GetDiversityGains({widest.first, widest.second}, 0.01);
        // [end]
        shapes.push_back(m);
        mrcGains.push_back(gains.mrc);
    }
    // From a little under Rayleigh's m to the 2003 paper's greatest at site C; and the gains of the
    // 2000 paper's obstructed sites.
    NS_TEST_EXPECT_MSG_GT(Median(shapes), 0.9, "m");
    NS_TEST_EXPECT_MSG_LT(Median(shapes), 1.62, "m");
    NS_TEST_EXPECT_MSG_GT(Median(mrcGains), 9.4, "2.5 wavelengths");
    NS_TEST_EXPECT_MSG_LT(Median(mrcGains), 13.3, "2.5 wavelengths");
}

INDOOR_TEST(g_suite, TheOfficesCorridorHasAMeasuredExponent)
{
    const auto channel = CreateChannel("office.json", 0.4);
    const auto getGainDb = [&](double distance) {
        return IndoorGainToDb(
            channel->GetState({{{5, 7, 2.4}}, {{5 + distance, 7.4, 1.2}}}).meanGain);
    };
    // From 3GPP's office in sight (TR 38.901, InH) to the steepest of the surveyed corridors.
    const double exponent = (getGainDb(4) - getGainDb(40)) / 10;
    NS_TEST_EXPECT_MSG_GT(exponent, 1.73, "from 4 to 40 m");
    NS_TEST_EXPECT_MSG_LT(exponent, 2.7, "from 4 to 40 m");
}

INDOOR_TEST(g_suite, TheOfficeHasAnOfficesDelaySpread)
{
    const auto links = DrawLinks({{15, 7, 2.4}, {42.5, 11.5, 2.4}}, 30, {60, 14, 1.2}, 5);
    std::vector<double> spreads;
    for (const IndoorLinkState& state : CreateChannel("office.json", 0.4)->GetStates(links))
    {
        spreads.push_back(state.rmsDelaySpread);
    }
    // Hashemi, 1993, section V-C.
    NS_TEST_EXPECT_MSG_GT(Median(spreads), 10e-9, "median");
    NS_TEST_EXPECT_MSG_LT(Median(spreads), 50e-9, "median");
}

} // namespace
} // namespace ns3::indoortest
