// SPDX-License-Identifier: GPL-2.0-only

#include "../../../helper/internal/install-radio.h"
#include "../../../model/wifi/access/frame-format.h"
#include "../support/output.h"
#include "trials.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/floor-plan-position-allocator.h"
#include "ns3/indoor-channel-helper.h"
#include "ns3/simulator.h"
#include "ns3/vht-phy.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-utils.h"
#include "ns3/yans-wifi-helper.h"

#include <iostream>

namespace ns3::linklevel
{

namespace
{

using namespace indoorchannel;
using indoorstudy::Table;

constexpr double CARRIER = 5.21e9; // of channel 42
constexpr double HALF_WAVE = 0.5 * 299792458 / CARRIER;
constexpr double NOISE = 1.3803e-23 * 290 * 80e6 * 5.0119; // W, at a noise figure of 7 dB

struct Link
{
    Vector tx;
    Vector rx;
    unsigned streams; //!< and sending antennas; two receive
    bool distorted;   //!< whether the radios have the laptop's EVM
};

/// \return the ideal radio, perhaps with the laptop's EVM for the MCS, at any power
RadioProfile
MakeRadio(const Link& link, const Scheme& scheme, unsigned antennas)
{
    RadioProfile radio = LoadRadio("ideal");
    radio.antennas = antennas;
    radio.chainPowerDbm = {{{0, 200}}};
    if (link.distorted)
    {
        radio.txEvmDb = McsTable{{{0, LoadRadio("laptop").txEvmDb->At(std::stoi(scheme.name))}}};
        radio.rxEvmDb = LoadRadio("laptop").rxEvmDb;
    }
    return radio;
}

/// \return dBm at which the bit-true link loses a tenth of the frames
double
FindTrueThreshold(const Settings& settings,
                  const SiteSpecificPropagationLossModel& model,
                  const Link& link,
                  const Scheme& scheme,
                  Random& random)
{
    const TonePlan& plan = GetTonePlan("he80");
    IndoorArrayLink arrays{{}, {}, CARRIER};
    for (unsigned i = 0; i < 2; ++i)
    {
        arrays.tx.push_back({link.tx + Vector(i * HALF_WAVE, 0, 0)});
        arrays.rx.push_back({link.rx + Vector(i * HALF_WAVE, 0, 0)});
    }
    const int first = plan.tones.front();
    const auto matrix =
        model.GetChannelMatrix(arrays, first * plan.spacing, plan.spacing, 1 - 2 * first);
    const double gain = model.GetState({{link.tx}, {link.rx}, CARRIER}).meanGain;
    const Responses::value_type silence(2, std::vector<std::complex<double>>(plan.tones.size()));
    Propagation responses{Responses(link.streams, silence), {silence}};
    for (unsigned pair = 0; pair < 2 * link.streams; ++pair)
    {
        for (std::size_t i = 0; i < plan.tones.size(); ++i)
        {
            responses.wanted[pair / 2][pair % 2][i] =
                std::complex<double>(matrix(plan.tones[i] - first, pair % 2, pair / 2)) /
                std::sqrt(gain);
        }
    }
    ToneChannel channel = Combine({"", link.streams, 2, Receiver::MMSE, 0}, plan, responses);
    const RadioProfile radio = MakeRadio(link, scheme, 2);
    channel.distortion = link.distorted ? FromDb(radio.txEvmDb->At(0)) + FromDb(*radio.rxEvmDb) : 0;
    Mcs mcs = scheme.mcs;
    mcs.streams = link.streams;
    return CodedLink(plan, mcs, settings.bytes).FindThreshold(channel, settings.batches, random) +
           WToDbm(NOISE * link.streams / gain);
}

// NOLINTBEGIN(performance-unnecessary-value-param): the trace source dictates it
void
NoteArrival(bool* arrived, Ptr<const Packet>, double, WifiMode, WifiPreamble)
{
    *arrived = true;
}

// NOLINTEND(performance-unnecessary-value-param)

/// \return dBm at which ns-3's PHY does on the module's channel, found by a staircase from a start
double
FindSimulatedThreshold(const Settings& settings,
                       const IndoorChannelHelper& indoor,
                       const Link& link,
                       const Scheme& scheme,
                       double dbm)
{
    const bool eht = scheme.mcs.bitsPerTone > 10;
    YansWifiPhyHelper helper;
    helper.SetChannel(indoor.CreateYansWifiChannel());
    WifiHelper wifi;
    Tune(wifi, helper, {eht ? "be" : "ax", 5, 42, 80});
    std::vector<Ptr<WifiPhy>> phys;
    for (const auto& [position, antennas] : {std::pair{link.tx, link.streams}, {link.rx, 2U}})
    {
        const auto node = CreateObject<Node>();
        node->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
        node->GetObject<MobilityModel>()->SetPosition(position);
        const Ptr<NetDevice> device = wifi.Install(helper, WifiMacHelper(), node).Get(0);
        InstallRadio({MakeRadio(link, scheme, antennas)}, device, indoor.GetLossModel());
        phys.push_back(DynamicCast<WifiNetDevice>(device)->GetPhy());
    }
    bool arrived = false;
    phys[1]->GetState()->TraceConnectWithoutContext("RxOk",
                                                    MakeBoundCallback(&NoteArrival, &arrived));
    // The TXVECTOR does not ask for LDPC, as that of a script does not.
    WifiTxVector txVector;
    txVector.SetMode(scheme.GetMode());
    txVector.SetPreambleType(GetPreambleForTransmission(txVector.GetModulationClass(), false));
    txVector.SetChannelWidth(80);
    txVector.SetNss(link.streams);
#if INDOOR_CHANNEL_NS3_MINOR >= 38
    txVector.SetSigBMode(VhtPhy::GetVhtMcs0()); // of EHT-SIG
#endif
    WifiMacHeader header(WIFI_MAC_QOSDATA);
    header.SetAddr1(Mac48Address("02:00:00:00:ff:ff"));
    const uint32_t payload = std::max<uint32_t>(settings.bytes, 31) - 30;
    const auto send = [&] {
        phys[0]->SetTxPowerStart(dbm);
        phys[0]->SetTxPowerEnd(dbm);
        arrived = false;
        Simulator::Stop(MilliSeconds(20));
        Simulator::Run();
        phys[0]->Send(Create<WifiPsdu>(Create<Packet>(payload), header), txVector);
        Simulator::Stop(MilliSeconds(10));
        Simulator::Run();
        return arrived;
    };
    for (unsigned frame = 0; frame < 30; ++frame)
    {
        dbm += (send() ? -1 : 1) * (frame < 15 ? 2 : 0.5);
    }
    // Nine steps down for each one up settle where a tenth are lost.
    const unsigned frames = 15 * settings.batches;
    double sum = 0;
    for (unsigned frame = 0; frame < 2 * frames; ++frame)
    {
        dbm += (send() ? -1 : 9) * 0.02;
        sum += frame < frames ? 0 : dbm;
    }
    Simulator::Destroy();
    return sum / frames;
}

} // namespace

void
StudyPhy(const Settings& settings)
{
    IndoorChannelHelper indoor("office.json");
    indoor.SetFadingAttribute("DopplerSpread", DoubleValue(0));
    const auto places = CreateObject<FloorPlanPositionAllocator>();
    places->SetFloorPlan(indoor.GetLossModel()->GetFloorPlan());
    places->AssignStreams(100 * int64_t{settings.seed});
    Random random(settings.seed);
    Table table({"mcs", "streams", "evm", "true_dbm", "simulated_dbm"});
    Table summary({"mcs", "evm", "links", "bias", "rms", "worst"});
    for (const Scheme& scheme : settings.schemes)
    {
        if (!scheme.mcs.ldpc || !scheme.IsLegal() ||
            (scheme.mcs.bitsPerTone > 10 && GetWidestChannel("be") == 0))
        {
            continue;
        }
        for (const bool distorted : {false, true})
        {
            Errors errors;
            for (unsigned i = 0; i < settings.links; ++i)
            {
                Link link{{}, {}, 1 + i % 2, distorted};
                do
                {
                    link.tx = places->GetNext() + Vector(0, 0, 1);
                    link.rx = places->GetNext();
                } while (CalculateDistance(link.tx, link.rx) > 20);
                const double truth =
                    FindTrueThreshold(settings, *indoor.GetLossModel(), link, scheme, random);
                const double simulated =
                    std::isfinite(truth)
                        ? FindSimulatedThreshold(settings, indoor, link, scheme, truth + 3)
                        : NAN;
                errors.values.push_back(simulated - truth);
                table.AddRow({scheme.name,
                              std::to_string(link.streams),
                              distorted ? "yes" : "no",
                              Fixed(truth, 2),
                              Fixed(simulated, 2)});
            }
            std::vector<std::string> row{scheme.name,
                                         distorted ? "yes" : "no",
                                         std::to_string(settings.links)};
            errors.AppendTo(row);
            summary.AddRow(row);
        }
    }
    std::cout
        << "Error in dB of the power that ns-3's PHY needs on the module's channel, at 80 MHz\n";
    summary.Print(std::cout);
    table.WriteCsv(settings.folder / "phy.csv");
}

} // namespace ns3::linklevel
