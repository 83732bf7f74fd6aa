// SPDX-License-Identifier: GPL-2.0-only

// What is easily left in a script, or left out of it, when it is put in a building.

#include "support/indoor-test.h"
#include "support/throwing-event.h"
#include "support/wifi-rig.h"

#include "ns3/constant-spectrum-propagation-loss.h"
#include "ns3/friis-spectrum-propagation-loss.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/site-specific-spectrum-propagation-loss-model.h"

#include <cmath>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-script-mistakes");

/// \return the error that a frame meets once the channel has been changed
std::string
SendAfter(Phy phy, const std::function<void(WifiRig&)>& change)
{
    WifiRig rig(phy);
    rig.AddNodes(2);
    rig.GetTaps().SetFlat(0, 1, {1e-3});
    change(rig);
    [[maybe_unused]] const ExpectThrowingEvent throwing{};
    rig.SendAfter(MicroSeconds(1), 0, 100);
    return ErrorOf([] { WifiRig::Run(MilliSeconds(1)); });
}

bool
NamesTheCure(const std::string& message, const Object& model)
{
    return Mentions(message, model.GetInstanceTypeId().GetName()) &&
           Mentions(message, "remove the line that adds it");
}

/// \return log-distance, or a second building
Ptr<PropagationLossModel>
MakePathLoss(bool building)
{
    return building ? Ptr<PropagationLossModel>(IndoorChannelHelper(FreeSpace()).GetLossModel())
                    : Ptr<PropagationLossModel>(CreateObject<LogDistancePropagationLossModel>());
}

/// \return a model that is in order beside the building's
Ptr<PropagationLossModel>
MakeHarmless()
{
    return CreateObject<RangePropagationLossModel>();
}

/// The model that is added last comes first in its chain.
INDOOR_TEST(g_suite, APathLossAnywhereOnTheSpectrumChannelIsRefused)
{
    const auto getChannel = [](const WifiRig& rig) {
        return DynamicCast<SpectrumChannel>(rig.GetChannel());
    };
    for (const bool building : {false, true})
    {
        for (const bool behind : {false, true})
        {
            const auto flat = MakePathLoss(building);
            std::string message = SendAfter(SPECTRUM, [&](WifiRig& rig) {
                getChannel(rig)->AddPropagationLossModel(behind ? flat : MakeHarmless());
                getChannel(rig)->AddPropagationLossModel(behind ? MakeHarmless() : flat);
            });
            NS_TEST_EXPECT_MSG_EQ(NamesTheCure(message, *flat), true, behind << message);

            using Loss = Ptr<SpectrumPropagationLossModel>;
            const Loss loss = building
                                  ? Loss(CreateObject<SiteSpecificSpectrumPropagationLossModel>())
                                  : Loss(CreateObject<FriisSpectrumPropagationLossModel>());
            const Loss harmless = CreateObject<ConstantSpectrumPropagationLossModel>();
            message = SendAfter(SPECTRUM, [&](WifiRig& rig) {
                getChannel(rig)->AddSpectrumPropagationLossModel(behind ? loss : harmless);
                getChannel(rig)->AddSpectrumPropagationLossModel(behind ? harmless : loss);
            });
            NS_TEST_EXPECT_MSG_EQ(NamesTheCure(message, *loss), true, behind << message);
        }
    }
    const std::string message = SendAfter(SPECTRUM, [&](WifiRig& rig) {
        getChannel(rig)->AddPropagationLossModel(MakeHarmless());
        getChannel(rig)->AddSpectrumPropagationLossModel(
            CreateObject<ConstantSpectrumPropagationLossModel>());
    });
    NS_TEST_EXPECT_MSG_EQ(message, "", "other losses are welcome");
}

INDOOR_TEST(g_suite, APathLossAroundTheYansModelIsRefused)
{
    for (const bool building : {false, true})
    {
        for (const bool behind : {false, true})
        {
            const auto loss = MakePathLoss(building);
            const std::string message = SendAfter(YANS, [&](WifiRig& rig) {
                PointerValue value;
                rig.GetChannel()->GetAttribute("PropagationLossModel", value);
                const auto ours = value.Get<PropagationLossModel>();
                (behind ? ours : loss)->SetNext(behind ? loss : ours);
                DynamicCast<YansWifiChannel>(rig.GetChannel())
                    ->SetPropagationLossModel(behind ? ours : loss);
            });
            NS_TEST_EXPECT_MSG_EQ(NamesTheCure(message, *loss), true, behind << message);
        }
    }
}

INDOOR_TEST(g_suite, APathLossChainedToTheBuildingIsRefused)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        for (const bool building : {false, true})
        {
            const auto loss = MakePathLoss(building);
            const auto harmless = MakeHarmless();
            harmless->SetNext(loss);
            const std::string message =
                SendAfter(phy, [&](WifiRig& rig) { rig.GetTaps().SetNext(harmless); });
            NS_TEST_EXPECT_MSG_EQ(NamesTheCure(message, *loss), true, phy << message);
        }
    }
}

INDOOR_TEST(g_suite, ASamplePlanIsFoundByItsName)
{
    const auto getPlan = [](const std::string& path) {
        StringValue value;
        IndoorChannelHelper(path).GetLossModel()->GetAttribute("FloorPlan", value);
        return value.Get();
    };
    NS_TEST_EXPECT_MSG_EQ(Mentions(getPlan("office.json"), "floors/office.json"), true, "sample");
    const std::string message = ErrorOf([&] { getPlan("no-such-office.json"); });
    NS_TEST_EXPECT_MSG_EQ(Mentions(message, "no-such-office.json"), true, message);
}

INDOOR_TEST(g_suite, EachPassOfASweepMeetsTheSameFadesUntilTheRunChanges)
{
    const auto pass = [](Phy phy) {
        WifiRig rig(phy, IndoorChannelHelper("office.json").GetLossModel());
        rig.AddNodes(2);
        Place(rig.GetDevice(0)->GetNode(), {26.1, 7.1, 2.4});
        Place(rig.GetDevice(1)->GetNode(), {30.3, 3.2, 1.2});
        const auto& received = rig.Listen(1);
        for (int i = 0; i < 5; ++i)
        {
            rig.SendAfter(MilliSeconds(1 + 200 * i), 0, 100);
        }
        WifiRig::Run(Seconds(1));
        return received;
    };
    const uint64_t run = RngSeedManager::GetRun();
    for (const Phy phy : {YANS, SPECTRUM})
    {
        const auto first = pass(phy);
        NS_TEST_EXPECT_MSG_EQ(first.size(), 5, "frames");
        NS_TEST_EXPECT_MSG_EQ((pass(phy) == first), true, "the second pass");
        RngSeedManager::SetRun(run + 1);
        const auto other = pass(phy);
        RngSeedManager::SetRun(run);
        NS_TEST_EXPECT_MSG_GT(std::abs(other.at(0).signalDbm - first.at(0).signalDbm),
                              1e-3,
                              "another run");
    }
}

} // namespace
