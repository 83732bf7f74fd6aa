// SPDX-License-Identifier: GPL-2.0-only

// Resource units of wide channels, and MU-MIMO, which ns-3's PHY has but its MAC never sends.

#include "support/indoor-test.h"
#include "support/tone-formula.h"
#include "support/wifi-script.h"

#include "ns3/he-phy.h"
#include "ns3/sta-wifi-mac.h"
#include "ns3/wifi-utils.h"

#include <cmath>
#include <set>

using namespace ns3;
using namespace ns3::indoortest;

namespace
{

Suite g_suite("indoor-channel-wifi-multi-user");

using Device = WifiScript::Device;

/// An access point with three antennas, node 0, and two stations with one.
struct Cell
{
    Cell(const WifiChannelSetup& channel, unsigned streams)
        : script(IndoorChannelHelper(taps), SPECTRUM, {channel})
    {
        script.SetRate(channel.standard == "be" ? "EhtMcs1" : "HeMcs1");
        script.UseOfdma();
        taps->SetFlat(1, 2, {1e-3}); // or they would be hidden from each other
        std::mt19937 random(4);
        for (unsigned id = 0; id < 3; ++id)
        {
            const auto node = WifiScript::At(TapModel::GetPosition(id));
            script.SetStreams(id == 0 ? streams : 1);
            devices.push_back(id == 0 ? script.AddAccessPoint(node) : script.AddStation(node));
            const auto radios =
                script.AddAntennas(devices.back(), id == 0 ? 3 : 1, TransmitAntenna::AUTOMATIC);
            states.push_back(WatchStates(radios.at(0)));
            if (id > 0)
            {
                DrawLink(*taps, random, {0, 3}, {id, 1}, -55, 5);
            }
        }
    }

    Ptr<TapModel> taps{TapModel::Make()};
    WifiScript script;
    std::vector<Device> devices;
    std::vector<std::shared_ptr<std::vector<ChannelState>>> states;
};

/// The primary channel is in the upper half, since ns-3 numbers the units from there.
INDOOR_TEST(g_suite, EachHalfOfAWideChannelIsJudgedOnItsOwnTones)
{
    const std::vector<WifiChannelSetup> channels
    {
        {"ax", 160, 50, "5", 5},
#if INDOOR_TEST_HAS_EHT
            {"be", 160, 50, "5", 5},
#endif
#if INDOOR_CHANNEL_NS3_MINOR >= 45
            {"be", 320, 31, "6", 13},
#endif
    };
    for (const WifiChannelSetup& channel : channels)
    {
        Cell cell(channel, 1);
        for (const unsigned station : {1, 2})
        {
            cell.script.Offer(cell.devices[station], cell.devices[0], 1);
            cell.script.Offer(cell.devices[0], cell.devices[station], 1);
        }
        cell.script.Measure(MicroSeconds(1));
        const double half = channel.width / 2.0;
        std::set<std::pair<bool, bool>> seen; // uplink, and in the upper half
        for (unsigned node = 0; node < 3; ++node)
        {
            for (const ChannelState& state : *cell.states[node])
            {
                if (!state.ppdu->GetTxVector().IsMu() || double(state.tones.size()) * 1.25 > half)
                {
                    continue;
                }
                seen.insert({node == 0, state.tones.front() >= state.channel.tones / 2});
                NS_TEST_ASSERT_MSG_GT(double(state.tones.size()) * 1.25, 0.9 * half, "MHz");
                const double snr = (node == 0 ? 1e-3 : 0.5e-3) / NoiseIn(half);
                const unsigned antennas = node == 0 ? 3 : 1;
                const Scene
                    scene{node, antennas, Combining::MRC, 0, {state.sender, 1, snr}, {}, {}};
                // The other half's skirts reach the nearest tones.
                const std::size_t i = state.tones.size() / 2;
                NS_TEST_ASSERT_MSG_EQ_TOL(state.sinrDb.at(0).at(i),
                                          GetSinrsDb(*cell.taps, scene, GetFrequency(state, i))[0],
                                          0.1,
                                          channel.standard << channel.width << ", node " << node);
            }
        }
        NS_TEST_EXPECT_MSG_EQ(seen.size(), 4, channel.standard << channel.width);
    }
}

#if INDOOR_TEST_HAS_EHT

uint16_t
GetId(const Device& station)
{
    return DynamicCast<StaWifiMac>(station->GetMac())->GetAssociationId();
}

/// \return the unit of 242 tones in some 20 MHz, counted from 1
HeRu::RuSpec
GetUnit(std::size_t index)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 45
    return {RuType::RU_242_TONE, index, true};
#else
    return {HeRu::RU_242_TONE, index, true};
#endif
}

/// \return one stream for each of the stations, on all the tones of 20 MHz
WifiTxVector
ShareTones(WifiPreamble preamble, const std::vector<Device>& stations)
{
    WifiTxVector txVector;
    txVector.SetPreambleType(preamble);
    txVector.SetChannelWidth(20);
    txVector.SetGuardInterval(txVector.GetGuardInterval() * 2);
    txVector.SetSigBMode(VhtPhy::GetVhtMcs0());
    for (const Device& station : stations)
    {
        txVector.SetHeMuUserInfo(GetId(station), {GetUnit(1), 1, 1});
    }
    return txVector;
}

/// Lets the stations associate, and forgets the frames of that.
void
Associate(Cell& cell)
{
    cell.script.Measure(MicroSeconds(1));
    for (const auto& states : cell.states)
    {
        states->clear();
    }
}

/// Sends a frame to both stations, and lets it arrive.
void
SendDown(const Cell& cell, const WifiTxVector& txVector)
{
    WifiConstPsduMap psdus;
    for (const Device& device : {cell.devices[1], cell.devices[2]})
    {
        psdus[GetId(device)] = MakePsdu(*cell.devices[0], device->GetAddress(), 1000);
    }
    After(MicroSeconds(1), [&] { cell.devices[0]->GetPhy()->Send(psdus, txVector); });
    WifiRig::Run(MilliSeconds(1));
}

/// The power of the punctured 20 MHz goes to the other three. Both units lie in the first content
/// channel, since ns-3.44 cannot read one that begins with an empty unit.
INDOOR_TEST(g_suite, APuncturedFrameIsJudgedOnTheUnitsBesideItsHole)
{
    Cell cell({"ax", 80, 42}, 1);
    Associate(cell);
    WifiTxVector txVector = ShareTones(WIFI_PREAMBLE_HE_MU, {});
    txVector.SetChannelWidth(80);
    txVector.SetInactiveSubchannels({false, true, false, false});
    txVector.SetHeMuUserInfo(GetId(cell.devices[1]), {GetUnit(1), 1, 1});
    txVector.SetHeMuUserInfo(GetId(cell.devices[2]), {GetUnit(3), 1, 1});
    SendDown(cell, txVector);
    for (const unsigned station : {1, 2})
    {
        NS_TEST_ASSERT_MSG_EQ(cell.states[station]->size(), 1, "payloads");
        const ChannelState& state = cell.states[station]->front();
        NS_TEST_EXPECT_MSG_GT(state.tones.size(), 13, "tones of 16");
        const Scene scene{station, 1, Combining::MRC, 0, {0, 1, 1e-3 / 3 / NoiseIn(20)}, {}, {}};
        for (std::size_t i = 0; i < state.tones.size(); ++i)
        {
            const double frequency = GetFrequency(state, i);
            NS_TEST_ASSERT_MSG_EQ_TOL(frequency, (station == 1 ? 5180e6 : 5220e6), 11e6, "Hz");
            NS_TEST_ASSERT_MSG_EQ_TOL(state.sinrDb.at(0).at(i),
                                      GetSinrsDb(*cell.taps, scene, frequency)[0],
                                      0.2,
                                      station);
        }
    }
}

/// Each station is left with the part of its channel that is orthogonal to the other's.
INDOOR_TEST(g_suite, TheDownlinkIsZeroForced)
{
    Cell cell({"ax"}, 2);
    Associate(cell);
    const auto frames = WatchData(cell.devices[1]->GetPhy());
    SendDown(cell, ShareTones(WIFI_PREAMBLE_HE_MU, {cell.devices[1], cell.devices[2]}));
    NS_TEST_EXPECT_MSG_EQ(frames->size(), 1, "frames that arrived");
    for (const unsigned station : {1, 2})
    {
        NS_TEST_ASSERT_MSG_EQ(cell.states[station]->size(), 1, "payloads");
        const ChannelState& state = cell.states[station]->front();
        NS_TEST_EXPECT_MSG_GT(state.tones.size(), 28, "tones of 32");
        for (std::size_t i = 0; i < state.tones.size(); ++i)
        {
            double own = 0;
            double other = 0;
            Complex overlap;
            for (unsigned antenna = 0; antenna < 3; ++antenna)
            {
                const double frequency = GetFrequency(state, i);
                const auto a = ResponseAt(cell.taps->Get({0, antenna}, {station, 0}), frequency);
                const auto b =
                    ResponseAt(cell.taps->Get({0, antenna}, {3 - station, 0}), frequency);
                own += std::norm(a);
                other += std::norm(b);
                overlap += a * std::conj(b);
            }
            const double gain = own - std::norm(overlap) / other;
            NS_TEST_ASSERT_MSG_EQ_TOL(state.sinrDb.at(0).at(i),
                                      RatioToDb(gain * 0.5e-3 / NoiseIn(20)),
                                      0.1,
                                      "station " << station << ", tone " << i);
        }
    }
}

/// Maximal-ratio transmission gives a station the sum of its three antennas' gains.
INDOOR_TEST(g_suite, EachUnitIsSteeredByTheChannelOnItsOwnTones)
{
    Cell cell({"ax", 40, 38}, 1);
    Associate(cell);
    const auto radio = cell.devices[0]->GetPhy()->GetObject<AntennaDiversity>();
    radio->SetAttribute("Beamforming", StringValue("true"));
    WifiTxVector txVector = ShareTones(WIFI_PREAMBLE_HE_MU, {});
    txVector.SetChannelWidth(40);
    txVector.SetHeMuUserInfo(GetId(cell.devices[1]), {GetUnit(1), 1, 1});
    txVector.SetHeMuUserInfo(GetId(cell.devices[2]), {GetUnit(2), 1, 1});
    SendDown(cell, txVector);
    for (const unsigned station : {1, 2})
    {
        NS_TEST_ASSERT_MSG_EQ(cell.states[station]->size(), 1, "payloads");
        const ChannelState& state = cell.states[station]->front();
        NS_TEST_EXPECT_MSG_GT(state.tones.size(), 13, "tones of 16");
        for (std::size_t i = 0; i < state.tones.size(); ++i)
        {
            const double gain =
                GetModeGains(*cell.taps, {0, 3}, {station, 1}, GetFrequency(state, i)).at(0);
            NS_TEST_ASSERT_MSG_EQ_TOL(state.sinrDb.at(0).at(i),
                                      RatioToDb(gain * 0.5e-3 / NoiseIn(20)),
                                      0.2,
                                      "station " << station << ", tone " << i);
        }
    }
}

INDOOR_TEST(g_suite, TheUplinkIsSeparatedByMmse)
{
    Cell cell({"ax"}, 2);
    Associate(cell);
    // The stations number their frames after the last that they received, as after a trigger.
    SendDown(cell, ShareTones(WIFI_PREAMBLE_HE_MU, {cell.devices[1], cell.devices[2]}));
    const auto ap = cell.devices[0]->GetPhy();
    const auto frames = WatchData(ap);
    WifiTxVector trigger = ShareTones(WIFI_PREAMBLE_HE_TB, {cell.devices[1], cell.devices[2]});
    const auto [length, duration] =
        HePhy::ConvertHeTbPpduDurationToLSigLength(MicroSeconds(700), trigger, ap->GetPhyBand());
    trigger.SetLength(length);
    static_cast<HePhy&>(*ap->GetPhyEntity(WIFI_MOD_CLASS_HE)).SetTrigVector(trigger, duration);
    for (const unsigned station : {1, 2})
    {
        const Device& device = cell.devices[station];
        WifiTxVector txVector = ShareTones(WIFI_PREAMBLE_HE_TB, {device});
        txVector.SetLength(length);
        const auto psdu = MakePsdu(*device, Mac48Address(WifiRig::NOBODY), 1000);
        After(MicroSeconds(1), [=] {
            device->GetPhy()->Send(WifiConstPsduMap{{GetId(device), psdu}}, txVector);
        });
    }
    WifiRig::Run(MilliSeconds(1));
    NS_TEST_EXPECT_MSG_EQ(frames->size(), 2, "frames that arrived");
    NS_TEST_ASSERT_MSG_EQ(cell.states[0]->size(), 2, "payloads");
    for (const ChannelState& state : *cell.states[0])
    {
        const double snr = 1e-3 / NoiseIn(20);
        const Source other{3 - state.sender, 1, snr};
        const Scene scene{0, 3, Combining::MMSE, 0, {state.sender, 1, snr}, {other}, {other}};
        NS_TEST_EXPECT_MSG_GT(state.tones.size(), 28, "tones of 32");
        for (std::size_t i = 0; i < state.tones.size(); ++i)
        {
            NS_TEST_ASSERT_MSG_EQ_TOL(state.sinrDb.at(0).at(i),
                                      GetSinrsDb(*cell.taps, scene, GetFrequency(state, i))[0],
                                      0.1,
                                      "station " << state.sender << ", tone " << i);
        }
    }
}

#endif

} // namespace
