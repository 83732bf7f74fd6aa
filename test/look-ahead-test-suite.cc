// SPDX-License-Identifier: GPL-2.0-only

// Tracing beside a running simulation changes nothing but its speed.

#include "../model/channel/prefetcher.h"
#include "support/channel-rig.h"
#include "support/indoor-test.h"
#include "support/wifi-rig.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/uinteger.h"

namespace ns3::indoortest
{
namespace
{

using indoorchannel::Link;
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

std::vector<Prefetcher::Request>
RequestAt(const std::vector<double>& times)
{
    const auto antenna =
        std::make_shared<tracer::Antenna>(tracer::Antenna::ISOTROPIC, tracer::Vec3::UnitZ());
    const Link::End low{{0, 0, 1}, antenna.get()};
    const Link::End high{{0, 0, 2}, antenna.get()};
    std::vector<Prefetcher::Request> requests;
    requests.reserve(times.size());
    for (const double time : times)
    {
        requests.push_back({{low, high, CARRIER, time}, {antenna, antenna}});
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
