// SPDX-License-Identifier: GPL-2.0-only

#include "support/indoor-test.h"
#include "support/sinr-audit.h"

#include "ns3/double.h"
#include "ns3/node-list.h"
#include "ns3/simple-frame-capture-model.h"
#include "ns3/simulator.h"
#include "ns3/wifi-utils.h"

#include <cmath>

using namespace ns3;
using namespace ns3::indoortest;
using namespace std::complex_literals;

namespace
{

Suite g_suite("indoor-channel-sinr");

constexpr unsigned ANTENNAS = 3;
constexpr unsigned SENDERS = 5;
constexpr Combining SCHEMES[] = {Combining::SEL, Combining::EGC, Combining::MRC};

std::string
Name(Phy phy, const WifiChannelSetup& channel, Combining scheme)
{
    return std::string(phy == YANS ? "Yans" : "Spectrum") + " 802.11" + channel.standard + " " +
           std::to_string(channel.width) + " MHz, scheme " + std::to_string(int(scheme));
}

/// Saves most of the time: a SpectrumWifiPhy works as hard on a signal that it cannot hear.
void
DeliverToNodeZeroOnly(SpectrumChannel& channel)
{
    const auto loss = CreateObject<MatrixPropagationLossModel>();
    const auto receiver = NodeList::GetNode(0)->GetObject<MobilityModel>();
    for (auto node = NodeList::Begin() + 1; node != NodeList::End(); ++node)
    {
        loss->SetLoss((*node)->GetObject<MobilityModel>(), receiver, 0, false);
    }
    channel.AddPropagationLossModel(loss);
}

/// Senders that cannot hear each other send to node 0 at random, each frame over a new channel.
class HiddenSenders
{
  public:
    HiddenSenders(WifiRig& rig, unsigned framesEach, bool aggregate)
        : m_rig(rig),
          m_aggregate(aggregate)
    {
        if (const auto channel = DynamicCast<SpectrumChannel>(rig.GetChannel()))
        {
            DeliverToNodeZeroOnly(*channel);
        }
        // ns-3.48 asserts that a frame being decoded holds the medium busy, however weak it is.
        rig.GetPhy(0)->SetAttribute("CcaEdThreshold", DoubleValue(-110));
        rig.GetPhy(0)->SetAttributeFailSafe("CcaSensitivity", DoubleValue(-110));
        for (unsigned sender = 1; sender <= SENDERS; ++sender)
        {
            // Deaf, since a MAC asserts that its PHY does not send in the middle of a reception.
            rig.GetPhy(sender)->SetRxSensitivity(50);
            After(MicroSeconds(10 + 37 * sender),
                  [this, sender, framesEach] { Send(sender, framesEach); });
        }
    }

    /// \return whether some frames are still to be sent
    bool IsBusy() const
    {
        return m_done < SENDERS;
    }

  private:
    void Send(unsigned sender, unsigned left)
    {
        // From below the sensitivity to 50 dB above the noise.
        const double gainDb = std::uniform_real_distribution<>(-105, -45)(m_random);
        for (unsigned antenna = 0; antenna < ANTENNAS; ++antenna)
        {
            m_rig.GetTaps().Set({sender, 0}, {0, antenna}, DrawTaps(m_random, gainDb, 3));
        }
        const unsigned bytes = 50 + m_random() % 400;
        m_rig.Send(sender, bytes, m_aggregate ? 1 + m_random() % 3 : 1);
        const int64_t airtime = m_rig.GetPhy(sender)->GetDelayUntilIdle().GetNanoSeconds();
        const int64_t pause = std::uniform_int_distribution<int64_t>(1000, 5 * airtime)(m_random);
        if (left > 1)
        {
            After(NanoSeconds(airtime + pause), [this, sender, left] { Send(sender, left - 1); });
        }
        else
        {
            ++m_done;
        }
    }

    WifiRig& m_rig;
    bool m_aggregate;
    unsigned m_done{0};
    std::mt19937 m_random{1};
};

/// Counts the PHY's drops by their reason.
void
CountDrops(Ptr<WifiPhy> phy, std::map<WifiPhyRxfailureReason, unsigned>& drops)
{
    Connect<Ptr<const Packet>, WifiPhyRxfailureReason>(
        phy,
        "PhyRxDrop",
        [&drops](auto, auto reason) { ++drops[reason]; });
}

void
AllowCapture(Ptr<WifiPhy> phy)
{
    const auto capture = CreateObject<SimpleFrameCaptureModel>();
    // As long as may be: ns-3 cannot capture once the payload has begun.
    capture->SetAttribute("CaptureWindow", TimeValue(MicroSeconds(30)));
    phy->SetFrameCaptureModel(capture);
}

/// Two antennas, h = 1e-4 (3, 4j) and an interferer with g = 1e-5 (4, -2 - 3j), worked by hand.
INDOOR_TEST(g_suite, WorkedExampleHoldsInEachChunkWhicheverArrivesFirst)
{
    struct Case
    {
        Combining scheme;
        double power;  // |w^H h|^2 / |w|^2
        double sinrDb; // with the interferer
    };

    for (const auto& [scheme, power, sinrDb] : {Case{Combining::MRC, 25e-8, 25.8022},
                                                {Combining::EGC, 24.5e-8, 25.7543},
                                                {Combining::SEL, 16e-8, 19.7336}})
    {
        const double snrDb = RatioToDb(1e-3 * power / 4.0124e-13);
        for (const bool interfererFirst : {false, true})
        {
            WifiRig rig(YANS, ByBandMean());
            rig.AddNodes(3);
            rig.GetPhy(0)->SetNumberOfAntennas(2); // must add no gain of its own
            rig.GetTaps().SetFlat(1, 0, {3e-4, 4e-4i});
            rig.GetTaps().SetFlat(2, 0, {4e-5, -2e-5 - 3e-5i});
            SinrAudit audit(rig, 0, scheme, 2);
            rig.SendAfter(MicroSeconds(100), 1, 1500);
            rig.SendAfter(MicroSeconds(interfererFirst ? 98 : 400), 2, 300);
            WifiRig::Run(MilliSeconds(2));

            const auto& tally = audit.Finish();
            const auto expected =
                interfererFirst ? std::vector{sinrDb, snrDb} : std::vector{snrDb, sinrDb, snrDb};
            NS_TEST_ASSERT_MSG_EQ(tally.chunks.size(), expected.size(), "chunks of the payload");
            for (std::size_t i = 0; i < expected.size(); ++i)
            {
                NS_TEST_EXPECT_MSG_EQ_TOL(tally.chunks[i], expected[i], 1e-4, "chunk " << i);
            }
            NS_TEST_EXPECT_MSG_EQ(tally.mismatch, "", "the formula gives the same");
        }
    }
}

INDOOR_TEST(g_suite, FiveHiddenSendersWithAggregationAndCapture)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        for (const auto& channel : {WifiChannelSetup{"ac", 20, 36}, {"ac", 80, 42, "5", 2}})
        {
            for (const Combining scheme : SCHEMES)
            {
                WifiRig rig(phy, ByBandMean());
                rig.AddNodes(1 + SENDERS, channel);
                rig.GetPhy(0)->SetRxGain(1.5);
                AllowCapture(rig.GetPhy(0));
                std::map<WifiPhyRxfailureReason, unsigned> drops;
                CountDrops(rig.GetPhy(0), drops);
                SinrAudit audit(rig, 0, scheme, ANTENNAS, channel.primary);
                const HiddenSenders senders(rig, 140, true);
                WifiRig::Run(Seconds(1));

                const auto& tally = audit.Finish();
                const std::string name = Name(phy, channel, scheme);
                NS_TEST_EXPECT_MSG_EQ(senders.IsBusy(), false, name);
                NS_TEST_EXPECT_MSG_EQ(tally.mismatch, "", name);
                NS_TEST_EXPECT_MSG_GT(tally.interfered, 140, name);
                NS_TEST_EXPECT_MSG_GT(drops[FRAME_CAPTURE_PACKET_SWITCH], 5, name);
            }
        }
    }
}

INDOOR_TEST(g_suite, EveryStandardAtEveryWidth)
{
    const std::vector<WifiChannelSetup> channels{{"a", 20, 36},
                                                 {"b", 22, 6, "2_4"},
                                                 {"g", 20, 6, "2_4"},
                                                 {"n", 20, 6, "2_4"},
                                                 {"n", 40, 38, "5", 1},
                                                 {"ac", 40, 38},
                                                 {"ac", 160, 50, "5", 5},
                                                 {"ax", 20, 6, "2_4"},
                                                 {"ax", 40, 38},
                                                 {"ax", 80, 7, "6", 3},
                                                 {"ax", 160, 50}};
    std::size_t turn = 0;
    for (const auto& channel : channels)
    {
        for (const Phy phy : {YANS, SPECTRUM})
        {
            const Combining scheme = SCHEMES[turn++ % std::size(SCHEMES)];
            if (phy == SPECTRUM && channel.standard == "b" && !SPECTRUM_HAS_DSSS)
            {
                continue;
            }
            WifiRig rig(phy, ByBandMean());
            rig.AddNodes(1 + SENDERS, channel);
            SinrAudit audit(rig, 0, scheme, ANTENNAS, channel.primary);
            const HiddenSenders senders(rig, channel.standard == "ax" ? 8 : 20, false);
            WifiRig::Run(Seconds(1));

            const auto& tally = audit.Finish();
            const std::string name = Name(phy, channel, scheme);
            NS_TEST_EXPECT_MSG_EQ(tally.mismatch, "", name);
            NS_TEST_EXPECT_MSG_GT(tally.preambles, 8, name);
            // ns-3 passes no DSSS chunk to the error model.
            NS_TEST_EXPECT_MSG_EQ((tally.interfered > 2 || channel.standard == "b"), true, name);
        }
    }
}

/// While it receives a frame, the receiver goes to sleep, sends, or visits another channel.
INDOOR_TEST(g_suite, SleepSendingAndChannelSwitches)
{
    for (const Phy phy : {YANS, SPECTRUM})
    {
        WifiRig rig(phy, ByBandMean());
        rig.AddNodes(1 + SENDERS);
        const auto receiver = rig.GetPhy(0);
        receiver->SetAttribute("ChannelSwitchDelay", TimeValue(MicroSeconds(20)));
        SinrAudit audit(rig, 0, Combining::MRC, ANTENNAS);
        const HiddenSenders senders(rig, 300, false);
        std::map<WifiPhyRxfailureReason, unsigned> drops;
        CountDrops(receiver, drops);

        const auto comeBack = [&] {
            SwitchChannel(*receiver, {});
            After(MicroSeconds(1), [&] { audit.Forget(); });
        };
        const auto leave = [&] {
            SwitchChannel(*receiver, {"a", 20, 149});
            After(MicroSeconds(30), comeBack);
        };
        unsigned turn = 0;
        const auto disturb = [&] {
            if (!receiver->IsStateRx())
            {
                return;
            }
            if (++turn % 2 == 0)
            {
                After(receiver->GetDelayUntilIdle() + MicroSeconds(100),
                      [&] { receiver->ResumeFromSleep(); });
                receiver->SetSleepMode();
            }
            else if (SWITCHES_WHILE_RECEIVING)
            {
                leave();
            }
            else
            {
                After(receiver->GetDelayUntilIdle() + NanoSeconds(1), leave);
            }
        };
        for (unsigned i = 1; i < 150; ++i)
        {
            After(NanoSeconds(1'500'007) * i, disturb);
        }
        const auto interrupt = [&] {
            // If it senses the medium busy to the frame's end, ns-3.37 fails to abort the frame,
            // and judges the next one by interference that is gone, with or without diversity.
            if (receiver->GetDelayUntilIdle() < MicroSeconds(10))
            {
                rig.Send(0, 10);
            }
        };
        unsigned begun = 0;
        Connect<Ptr<const Packet>, RxPowerWattPerChannelBand>(receiver,
                                                              "PhyRxBegin",
                                                              [&](auto, const auto&) {
                                                                  if (++begun % 5 == 0)
                                                                  {
                                                                      After(MicroSeconds(8),
                                                                            interrupt);
                                                                  }
                                                              });
        WifiRig::Run(Seconds(1));

        const auto& tally = audit.Finish();
        NS_TEST_EXPECT_MSG_EQ(tally.mismatch, "", "PHY " << phy);
        NS_TEST_EXPECT_MSG_GT(tally.interfered, 200, "PHY " << phy);
        NS_TEST_EXPECT_MSG_GT(turn, 45, "disturbances on PHY " << phy);
        NS_TEST_EXPECT_MSG_GT(drops[SLEEPING], 0, "PHY " << phy);
        NS_TEST_EXPECT_MSG_GT(drops[RECEPTION_ABORTED_BY_TX], 0, "PHY " << phy);
    }
}

INDOOR_TEST(g_suite, InterfererThatIsNotWifi)
{
    for (const Combining scheme : SCHEMES)
    {
        const WifiChannelSetup channel{"n", 40, 38};
        WifiRig rig(SPECTRUM, ByBandMean());
        rig.AddNodes(1 + SENDERS, channel);
        const unsigned jammer = rig.AddJammer(5176e6, 5195e6, NanoSeconds(130'003), 0.5);
        std::mt19937 random(2);
        for (unsigned antenna = 0; antenna < ANTENNAS; ++antenna)
        {
            rig.GetTaps().Set({jammer, 0}, {0, antenna}, DrawTaps(random, -78, 3));
        }
        SinrAudit audit(rig, 0, scheme, ANTENNAS);
        const HiddenSenders senders(rig, 30, true);
        WifiRig::Run(MilliSeconds(30));

        const auto& tally = audit.Finish();
        NS_TEST_EXPECT_MSG_EQ(tally.mismatch, "", Name(SPECTRUM, channel, scheme));
        NS_TEST_EXPECT_MSG_GT(tally.interfered, 30, Name(SPECTRUM, channel, scheme));
    }
}

/// An access point and two stations exchange OFDMA frames under a steady jammer.
INDOOR_TEST(g_suite, UplinkAndDownlinkOfdma)
{
    for (const Combining scheme : SCHEMES)
    {
        for (const unsigned receiver : {0, 2})
        {
            WifiRig rig(SPECTRUM, ByBandMean());
            rig.AddOfdmaNetwork(2);
            const unsigned jammer = rig.AddJammer(5170e6, 5190e6, MicroSeconds(700), 1);
            std::mt19937 random(3);
            for (unsigned a = 0; a <= jammer; ++a)
            {
                for (unsigned b = 0; b < a; ++b)
                {
                    for (unsigned antenna = 0; antenna < ANTENNAS; ++antenna)
                    {
                        rig.GetTaps().Set({a, a == receiver ? antenna : 0},
                                          {b, b == receiver ? antenna : 0},
                                          DrawTaps(random, a == jammer ? -84 : -55, 6));
                    }
                }
            }
            SinrAudit audit(rig, receiver, scheme, ANTENNAS);
            rig.ExchangeWithStations();
            const auto& tally = audit.Finish();
            const std::string name =
                Name(SPECTRUM, {"ax"}, scheme) + (receiver ? ", down" : ", up");
            NS_TEST_EXPECT_MSG_EQ(tally.mismatch, "", name);
            NS_TEST_EXPECT_MSG_GT(tally.ofdmaChunks, 10, name);
        }
    }
}

} // namespace
