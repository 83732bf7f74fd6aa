// SPDX-License-Identifier: GPL-2.0-only

#include "wifi-rig.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/mobility-model.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/non-communicating-net-device.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-wifi-helper.h"
#include "ns3/waveform-generator.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-remote-station-manager.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::indoortest
{

namespace
{

void
Call(const std::function<void()>& action)
{
    action();
}

WifiMacHeader
MakeHeader(Mac48Address from, Mac48Address to)
{
    WifiMacHeader header;
    header.SetType(WIFI_MAC_QOSDATA);
    header.SetQosTid(0);
    header.SetQosAckPolicy(WifiMacHeader::NO_ACK);
    header.SetAddr1(to);
    header.SetAddr2(from);
    return header;
}

Ptr<Node>
MakeNode()
{
    const auto node = CreateObject<Node>();
    Place(node, TapModel::GetPosition(node->GetId()));
    return node;
}

} // namespace

void
After(Time delay, std::function<void()> action)
{
    Simulator::Schedule(delay, &Call, std::move(action));
}

bool
Received::operator==(const Received& other) const
{
    return time == other.time && signalDbm == other.signalDbm && sinrDb == other.sinrDb;
}

Ptr<SiteSpecificPropagationLossModel>
ByBandMean(Ptr<SiteSpecificPropagationLossModel> model)
{
    model->SetAttribute("Receiver", StringValue("band-mean"));
    return model;
}

WifiRig::WifiRig(Phy phy, Ptr<SiteSpecificPropagationLossModel> model)
    : m_indoor(model),
      m_channel(phy == YANS ? Ptr<Channel>(m_indoor.CreateYansWifiChannel())
                            : Ptr<Channel>(m_indoor.CreateSpectrumChannel()))
{
}

WifiRig::~WifiRig()
{
    Simulator::Destroy();
}

NetDeviceContainer
WifiRig::Install(Ptr<Node> node, const WifiChannelSetup& channel, const WifiMacHelper& mac)
{
    YansWifiPhyHelper yans;
    SpectrumWifiPhyHelper spectrum;
    WifiPhyHelper* phy = &yans;
    if (const auto spectrumChannel = DynamicCast<SpectrumChannel>(m_channel))
    {
        spectrum.SetChannel(spectrumChannel);
        phy = &spectrum;
    }
    else
    {
        yans.SetChannel(DynamicCast<YansWifiChannel>(m_channel));
    }
    phy->Set("TxPowerStart", DoubleValue(0));
    phy->Set("TxPowerEnd", DoubleValue(0));
    WifiHelper wifi;
    SetChannel(wifi, *phy, channel);
    const std::map<std::string, std::string> modes{{"a", "OfdmRate12Mbps"},
                                                   {"b", FASTEST_DSSS_MODE},
                                                   {"g", "ErpOfdmRate12Mbps"},
                                                   {"n", "HtMcs1"},
                                                   {"ac", "VhtMcs1"},
                                                   {"ax", "HeMcs1"}};
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode",
                                 StringValue(modes.at(channel.standard)));
    NetDeviceContainer device = wifi.Install(*phy, mac, node);
    wifi.AssignStreams(device, 100 * (m_devices.GetN() + 1));
    m_devices.Add(device);
    m_setups.push_back(channel);
    return device;
}

unsigned
WifiRig::AddDevice(Ptr<Node> node, const WifiChannelSetup& channel)
{
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    Install(node, channel, mac);
    return m_devices.GetN() - 1;
}

void
WifiRig::AddNodes(unsigned count, const WifiChannelSetup& channel)
{
    for (unsigned i = 0; i < count; ++i)
    {
        AddDevice(MakeNode(), channel);
    }
}

void
WifiRig::AddOfdmaNetwork(unsigned stations)
{
    for (unsigned i = 0; i <= stations; ++i)
    {
        WifiMacHelper mac;
        mac.SetType("ns3::StaWifiMac");
        if (i == 0)
        {
            mac.SetType("ns3::ApWifiMac", "EnableBeaconJitter", BooleanValue(false));
            mac.SetMultiUserScheduler("ns3::RrMultiUserScheduler",
                                      "EnableUlOfdma",
                                      BooleanValue(true),
                                      "EnableBsrp",
                                      BooleanValue(false));
            mac.SetAckManager("ns3::WifiDefaultAckManager",
                              "DlMuAckSequenceType",
                              StringValue("DL_MU_AGGREGATE_TF"));
        }
        Install(MakeNode(), {"ax"}, mac);
    }
}

void
WifiRig::ExchangeWithStations()
{
    if (!TRIGGERS_WITHOUT_BLOCK_ACK)
    {
        After(MilliSeconds(123), [this] {
            for (const unsigned station : {1, 2, 1, 2})
            {
                GetDevice(station)->Send(Create<Packet>(300), GetDevice(0)->GetAddress(), 1);
            }
        });
    }
    for (unsigned i = 0; i < 14; ++i)
    {
        After(MilliSeconds(130 + 3 * i), [this] {
            for (const unsigned station : {1, 2, 1, 2})
            {
                const auto ap = GetDevice(0);
                const auto sta = GetDevice(station);
                ap->Send(Create<Packet>(300), sta->GetAddress(), 1);
                After(MicroSeconds(100),
                      [ap, sta] { sta->Send(Create<Packet>(300), ap->GetAddress(), 1); });
            }
        });
    }
    Run(MilliSeconds(180));
}

void
WifiRig::UseStockChannel(Ptr<PropagationLossModel> loss)
{
    const auto delay = CreateObject<ConstantSpeedPropagationDelayModel>();
    if (DynamicCast<SpectrumChannel>(m_channel))
    {
        const auto spectrum = CreateObject<MultiModelSpectrumChannel>();
        spectrum->AddPropagationLossModel(loss);
        spectrum->SetPropagationDelayModel(delay);
        m_channel = spectrum;
        return;
    }
    const auto yans = CreateObject<YansWifiChannel>();
    yans->SetPropagationLossModel(loss);
    yans->SetPropagationDelayModel(delay);
    m_channel = yans;
}

unsigned
WifiRig::AddJammer(double low, double high, Time period, double dutyCycle)
{
    const auto node = MakeNode();
    const auto device = CreateObject<NonCommunicatingNetDevice>();
    node->AddDevice(device);
    const auto psd =
        Create<SpectrumValue>(Create<SpectrumModel>(Bands{{low, (low + high) / 2, high}}));
    *psd = 1e-3 / (high - low);
    const auto jammer = CreateObject<WaveformGenerator>();
    jammer->SetDevice(device);
    jammer->SetMobility(node->GetObject<MobilityModel>());
    jammer->SetChannel(DynamicCast<SpectrumChannel>(m_channel));
    jammer->SetTxPowerSpectralDensity(psd);
    jammer->SetPeriod(period);
    jammer->SetDutyCycle(dutyCycle);
    node->AggregateObject(jammer);
    After(MicroSeconds(1), [jammer] { jammer->Start(); });
    return node->GetId();
}

Ptr<AntennaDiversity>
WifiRig::AddDiversity(unsigned device, Combining combining, unsigned antennas)
{
    DiversityHelper diversity(m_indoor);
    diversity.SetCombining(combining);
    diversity.SetAntennas(TapModel::GetAntennas(antennas));
    return diversity.Install(m_devices.Get(device)).at(0);
}

WifiTxVector
WifiRig::GetTxVector(unsigned device) const
{
    const WifiChannelSetup& setup = m_setups.at(device);
    const std::map<std::string, WifiPreamble> preambles{{"n", WIFI_PREAMBLE_HT_MF},
                                                        {"ac", WIFI_PREAMBLE_VHT_SU},
                                                        {"ax", WIFI_PREAMBLE_HE_SU}};
    const auto preamble = preambles.find(setup.standard);
    WifiModeValue mode;
    DynamicCast<WifiNetDevice>(GetDevice(device))
        ->GetRemoteStationManager()
        ->GetAttribute("DataMode", mode);
    WifiTxVector txVector;
    txVector.SetMode(mode.Get());
    txVector.SetPreambleType(preamble == preambles.end() ? WIFI_PREAMBLE_LONG : preamble->second);
    txVector.SetChannelWidth(setup.width);
    if ((setup.standard == "n" || setup.standard == "ac") && setup.width == 40)
    {
        UseShortGuardInterval(txVector);
    }
    return txVector;
}

void
WifiRig::SetStreams(unsigned device, unsigned streams) const
{
    GetPhy(device)->SetNumberOfAntennas(streams);
    GetPhy(device)->SetMaxSupportedTxSpatialStreams(streams);
    GetPhy(device)->SetMaxSupportedRxSpatialStreams(streams);
}

void
WifiRig::Send(unsigned device, unsigned bytes, const WifiTxVector& txVector, Mac48Address to)
{
    const auto mpdu = Create<Mpdu>(Create<Packet>(bytes), MakeHeader(GetAddress(device), to));
    GetPhy(device)->Send(Create<WifiPsdu>(mpdu, false), txVector);
}

void
WifiRig::Send(unsigned device, unsigned bytes, unsigned mpdus)
{
    const WifiMacHeader header = MakeHeader(GetAddress(device), NOBODY);
    std::vector<Ptr<Mpdu>> list;
    for (unsigned i = 0; i < mpdus; ++i)
    {
        list.push_back(Create<Mpdu>(Create<Packet>(bytes), header));
    }
    WifiTxVector txVector = GetTxVector(device);
    txVector.SetAggregation(mpdus > 1);
    GetPhy(device)->Send(mpdus > 1 ? Create<WifiPsdu>(list) : Create<WifiPsdu>(list[0], false),
                         txVector);
}

void
WifiRig::SendAfter(Time delay, unsigned device, unsigned bytes)
{
    After(delay, [this, device, bytes] { Send(device, bytes); });
}

const std::vector<Received>&
WifiRig::Listen(unsigned device)
{
    std::vector<Received>& received = m_received[device];
    Connect<Ptr<const Packet>, uint16_t, WifiTxVector, MpduInfo, SignalNoiseDbm, uint16_t>(
        GetPhy(device),
        "MonitorSnifferRx",
        [&received](auto, auto, const auto&, auto, SignalNoiseDbm power, auto) {
            received.push_back({Simulator::Now(), power.signal, power.signal - power.noise});
        });
    return received;
}

void
WifiRig::Run(Time duration)
{
    Simulator::Stop(duration);
    Simulator::Run();
}

Ptr<WifiPhy>
WifiRig::GetPhy(unsigned device) const
{
    return DynamicCast<WifiNetDevice>(GetDevice(device))->GetPhy();
}

Ptr<NetDevice>
WifiRig::GetDevice(unsigned device) const
{
    return m_devices.Get(device);
}

Mac48Address
WifiRig::GetAddress(unsigned device) const
{
    return Mac48Address::ConvertFrom(GetDevice(device)->GetAddress());
}

Ptr<Channel>
WifiRig::GetChannel() const
{
    return m_channel;
}

TapModel&
WifiRig::GetTaps() const
{
    return dynamic_cast<TapModel&>(*m_indoor.GetLossModel());
}

IndoorChannelHelper&
WifiRig::GetIndoor()
{
    return m_indoor;
}

} // namespace ns3::indoortest
