// SPDX-License-Identifier: GPL-2.0-only

// Tracing ahead of a running simulation changes nothing but its speed.

#include "../model/paths/prefetcher.h"
#include "../model/wifi/channels/look-ahead.h"
#include "support/channel-rig.h"
#include "support/indoor-test.h"
#include "support/wifi-rig.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/node.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <set>

namespace ns3::indoortest
{
namespace
{

using indoorchannel::Link;
using indoorchannel::LookAhead;
using indoorchannel::Prefetcher;

Suite g_suite("indoor-channel-look-ahead");

constexpr unsigned NODES = 10;
constexpr unsigned FRAMES = 40;
constexpr unsigned FRAME_INTERVAL_MS = 15;

using Script = std::function<void(WifiRig&)>;

Ptr<ConstantVelocityMobilityModel>
GetWalker(const WifiRig& rig, unsigned node)
{
    return DynamicCast<ConstantVelocityMobilityModel>(rig.GetPhy(node)->GetMobility());
}

/// \return what one of several walkers in a room hears from three others
std::vector<Received>
ListenWhileWalking(Phy kind, unsigned threads, const Script& script)
{
    IndoorChannelHelper indoor(MakeRoom(8, 6, "board"));
    indoor.SetLossAttribute("MaxReflections", UintegerValue(2));
    indoor.SetLossAttribute("Threads", UintegerValue(threads));
    indoor.AssignStreams(0);
    WifiRig rig(kind, indoor.GetLossModel());
    rig.AddNodes(NODES);
    for (unsigned i = 0; i < NODES; ++i)
    {
        const auto walker = CreateObject<ConstantVelocityMobilityModel>();
        walker->SetPosition({1 + 0.6 * i, 1.0 + i % 3, 1.2});
        walker->SetVelocity({0.5, 2, 0});
        rig.GetPhy(i)->SetMobility(walker);
    }
    const auto& received = rig.Listen(0);
    for (unsigned frame = 0; frame < FRAMES; ++frame)
    {
        rig.SendAfter(MilliSeconds(1 + FRAME_INTERVAL_MS * frame), 1 + frame % 3, 100);
    }
    script(rig);
    WifiRig::Run(MilliSeconds(FRAME_INTERVAL_MS * FRAMES));
    return received;
}

/// \return what goes wrong with several threads, on either PHY, or ""
std::string
CompareWithOneThread(const Script& script)
{
    for (const Phy kind : {Phy::YANS, Phy::SPECTRUM})
    {
        const auto alone = ListenWhileWalking(kind, 1, script);
        if (alone.size() <= FRAMES / 2)
        {
            return "most frames should arrive across a room";
        }
        if (!(ListenWhileWalking(kind, 4, script) == alone))
        {
            return "times, powers or SINRs differ";
        }
    }
    return "";
}

INDOOR_TEST(g_suite, WalkersHearTheSame)
{
    NS_TEST_EXPECT_MSG_EQ(CompareWithOneThread([](WifiRig&) {}), "", "");
}

INDOOR_TEST(g_suite, AForeseenPlaceThatIsNeverReachedIsNoError)
{
    // At the first frame, the node heads for far beyond the largest coordinate.
    const auto bolt = [](WifiRig& rig) {
        const auto walker = GetWalker(rig, NODES - 1);
        After(MicroSeconds(999), [walker] { walker->SetVelocity({1e7, 0, 0}); });
        After(MicroSeconds(1001), [walker] { walker->SetVelocity({0, 0, 0}); });
    };
    NS_TEST_EXPECT_MSG_EQ(CompareWithOneThread(bolt), "", "");
}

INDOOR_TEST(g_suite, AnAttributeMayChangeWhileThreadsWork)
{
    const auto change = [](WifiRig& rig) {
        const auto model = rig.GetIndoor().GetLossModel();
        for (unsigned frame = 0; frame < FRAMES; frame += 7)
        {
            After(MilliSeconds(2 + FRAME_INTERVAL_MS * frame), [model, frame] {
                model->SetAttribute("CellSize", DoubleValue(frame % 2 == 0 ? 0.25 : 0.5));
            });
        }
    };
    NS_TEST_EXPECT_MSG_EQ(CompareWithOneThread(change), "", "");
}

INDOOR_TEST(g_suite, ACrowdHearsWhatTheModelSays)
{
    constexpr unsigned CROWD = 40;
    const auto model =
        MakeModel(MakeRoom(8, 6, "board"), {{"MaxReflections", "2"}, {"DopplerSpread", "0"}});
    WifiRig rig(Phy::YANS, ByBandMean(model));
    rig.AddNodes(CROWD);
    const auto placeOf = [&](unsigned device) {
        return rig.GetDevice(device)->GetNode()->GetObject<MobilityModel>();
    };
    Dice dice;
    for (unsigned i = 0; i < CROWD; ++i)
    {
        placeOf(i)->SetPosition(dice.In(8, 6, 1, 1));
    }
    const auto& received = rig.Listen(0);
    std::vector<double> expected;
    for (unsigned sender = 1; sender <= 5; ++sender)
    {
        rig.SendAfter(MilliSeconds(sender), sender, 100);
        IndoorLink link = model->GetLink(placeOf(sender), placeOf(0));
        link.frequency = rig.GetPhy(0)->GetFrequency() * 1e6;
        expected.push_back(IndoorGainToDb(std::norm(model->GetChannel(link))));
    }
    WifiRig::Run(MilliSeconds(10));
    NS_TEST_ASSERT_MSG_EQ(received.size(), expected.size(), "frames");
    for (std::size_t i = 0; i < expected.size(); ++i)
    {
        NS_TEST_EXPECT_MSG_EQ_TOL(received[i].signalDbm, expected[i], 1e-6, "frame " << i);
    }
}

Link
MakeLink(const Vector& a, const Vector& b, double time)
{
    static const tracer::Antenna antenna(tracer::Antenna::ISOTROPIC, tracer::Vec3::UnitZ());
    return {{{a.x, a.y, a.z}, &antenna}, {{b.x, b.y, b.z}, &antenna}, CARRIER, time};
}

INDOOR_TEST(g_suite, EveryPairIsListedWithItsSource)
{
    constexpr std::size_t CROWD = 300;
    Dice dice;
    std::vector<LookAhead::Member> members;
    for (std::size_t i = 0; i < CROWD; ++i)
    {
        const Vector at = dice.In(50, 50, 1, i % 10 == 0 ? 3 : 1);
        members.push_back({nullptr, {{at}, {at}}, {}, nullptr});
    }
    const auto isNew = [](const LookAhead::Member& member) { return member.own.tx.position.x > 5; };
    const std::size_t old = CROWD - std::count_if(members.begin(), members.end(), isNew);

    // The nodes differ in x.
    std::set<std::pair<double, double>> pairs;
    std::map<double, std::set<std::size_t>> partsBySource;
    std::size_t parts = 0;
    LookAhead::ListPairs(members, isNew, [&](const std::vector<IndoorLink>& links) {
        for (const IndoorLink& link : links)
        {
            pairs.emplace(link.tx.position.x, link.rx.position.x);
            const Link ranked = MakeLink(link.tx.position, link.rx.position, 0);
            partsBySource[ranked.upper.position.x()].insert(parts);
        }
        ++parts;
    });
    NS_TEST_EXPECT_MSG_EQ(pairs.size(), CROWD * (CROWD - 1) - old * (old - 1), "ordered pairs");
    NS_TEST_EXPECT_MSG_GT(parts, 1, "they do not all come at once");
    for (const auto& [source, its] : partsBySource)
    {
        NS_TEST_ASSERT_MSG_EQ(its.size(), 1, "parts with the source at x = " << source);
    }
}

std::vector<Prefetcher::Request>
RequestAt(const std::vector<double>& times)
{
    std::vector<Prefetcher::Request> requests;
    requests.reserve(times.size());
    for (const double time : times)
    {
        requests.push_back({MakeLink({0, 0, 1}, {0, 0, 2}, time), {}});
    }
    return requests;
}

INDOOR_TEST(g_suite, LinksAreTakenInTurnAndLateOnesDropped)
{
    constexpr double LAST = 9;
    std::vector<double> taken;
    std::promise<void> finished;
    Prefetcher prefetcher([&](const Link& link) {
        taken.push_back(link.time);
        if (link.time != LAST)
        {
            throw IndoorChannelError("this does not stop the others");
        }
        finished.set_value();
    });
    prefetcher.Add(RequestAt({LAST, 1, 5, 2}), 0, 0);
    prefetcher.Add(RequestAt({7, 3}), 2, 1);
    finished.get_future().wait();
    NS_TEST_EXPECT_MSG_EQ((taken == std::vector<double>{3, 5, 7, LAST}), true, "times");
}

} // namespace
} // namespace ns3::indoortest
