// SPDX-License-Identifier: GPL-2.0-only

#include "install-radio.h"

#include "../../model/spectrum/indoor-spectrum-channel.h"
#include "../../model/support/text-file.h"
#include "../../model/wifi/channels/yans-loss-model.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/he-configuration.h"
#include "ns3/ht-configuration.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"
#include "ns3/threshold-preamble-detection-model.h"
#include "ns3/txop.h"
#include "ns3/uinteger.h"
#include "ns3/wifi-mac-queue.h"
#include "ns3/wifi-mac.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-remote-station-manager.h"
#include "ns3/wifi-utils.h"

#include <algorithm>

namespace ns3::indoorchannel
{

namespace
{

constexpr double THERMAL_NOISE_20_MHZ_DBM = -100.97; // kTB at 290 K

/// The SNR at a data sheet's sensitivity for the lowest rate. The noise figures assume it too.
constexpr double DETECTION_SNR_DB = 3;

/// \return the model behind a channel made by IndoorChannelHelper, or else null
Ptr<SiteSpecificPropagationLossModel>
GetModel(Ptr<Channel> channel)
{
    if (const auto yans = YansLossModel::Of(channel))
    {
        return yans->GetModel();
    }
    const auto spectrum = DynamicCast<IndoorSpectrumChannel>(channel);
    return spectrum ? spectrum->GetModel() : nullptr;
}

/// \return dBm of all chains together, at the lowest rate
double
GetFullPower(const RadioProfile& profile)
{
    return profile.chainPowerDbm.At(0) + RatioToDb(profile.antennas);
}

/// Switches on what today's devices do, and ns-3 by default does not.
void
SwitchOnFeatures(const WifiNetDevice& device, bool isEht)
{
    if (const auto ht = device.GetHtConfiguration())
    {
        ht->SetAttribute("LdpcSupported", BooleanValue(true));
        ht->SetAttribute("ShortGuardIntervalSupported", BooleanValue(true));
    }
    for (const auto& phy : GetPhys(device))
    {
        // As Linux's iwlwifi does, RTS and CTS go before an aggregate, unless another default is
        // set.
        constexpr unsigned LONGEST_SINGLE_FRAME = 2346;
        constexpr unsigned NEVER = 65535;
        const auto manager = GetRateManager(*phy);
        TypeId::AttributeInformation threshold;
        manager->GetInstanceTypeId().LookupAttributeByName("RtsCtsThreshold", &threshold);
        if (DynamicCast<const UintegerValue>(threshold.initialValue)->Get() >= NEVER)
        {
            manager->SetRtsCtsThreshold(LONGEST_SINGLE_FRAME);
        }
    }
    const auto mac = device.GetMac();
    if (const auto he = device.GetHeConfiguration())
    {
        he->SetAttribute("GuardInterval", TimeValue(NanoSeconds(800)));
        // Releases differ in which of the two has it.
        if (!mac->SetAttributeFailSafe("MpduBufferSize", UintegerValue(isEht ? 1024 : 256)))
        {
            he->SetAttribute("MpduBufferSize", UintegerValue(256));
        }
    }
    // ns-3 looks for the peer's limit on A-MSDUs in an element that is not sent at 2.4 GHz,
    // and some releases abort without it.
    const auto phys = GetPhys(device);
    const bool hasAmsdu =
        !device.GetHeConfiguration() || std::all_of(phys.begin(), phys.end(), [](const auto& phy) {
            return phy->GetPhyBand() != WIFI_PHY_BAND_2_4GHZ;
        });
    for (const std::string category : {"BE", "BK", "VI"})
    {
        PointerValue txop;
        if (device.GetHtConfiguration() && mac->GetAttributeFailSafe(category + "_Txop", txop) &&
            txop.GetObject())
        {
            // ns-3 cuts these to what the standard in use and the peer allow.
            mac->SetAttribute(category + "_MaxAmpduSize", UintegerValue(6500631));
            if (hasAmsdu)
            {
                mac->SetAttribute(category + "_MaxAmsduSize", UintegerValue(3839));
            }
            // Its default queue is shorter than one such frame.
            const auto queue = txop.Get<Txop>()->GetWifiMacQueue();
            queue->SetMaxSize(std::max(queue->GetMaxSize(), QueueSize("4096p")));
        }
    }
}

} // namespace

std::vector<Ptr<WifiPhy>>
GetIndoorPhys(const std::string& helper,
              Ptr<NetDevice> device,
              Ptr<SiteSpecificPropagationLossModel> model)
{
    const std::string name = Describe(*device);
    const auto wifi = DynamicCast<WifiNetDevice>(device);
    if (!wifi)
    {
        throw IndoorChannelError(name + " is a " + device->GetInstanceTypeId().GetName() +
                                 ": install " + helper + " on Wi-Fi devices only");
    }
    auto phys = GetPhys(*wifi);
    const auto isElsewhere = [&model](const auto& phy) {
        return GetModel(phy->GetChannel()) != model;
    };
    if (phys.empty() || std::any_of(phys.begin(), phys.end(), isElsewhere))
    {
        throw IndoorChannelError(
            name + " is not on a channel of the IndoorChannelHelper that the " + helper +
            " was given: pass its CreateYansWifiChannel() or "
            "CreateSpectrumChannel() to the PHY helper's SetChannel");
    }
    return phys;
}

double
GetSentPower(const RadioSetup& radio, double frequency, double width)
{
    return std::min(radio.powerDbm.value_or(GetFullPower(radio.profile)),
                    radio.profile.GetLegalPower(frequency, width));
}

void
ConfigureDevice(const RadioSetup& radio, Ptr<NetDevice> device)
{
    const RadioProfile& profile = radio.profile;
    const auto wifi = DynamicCast<WifiNetDevice>(device);
    bool isEht = false;
    for (const auto& phy : GetPhys(*wifi))
    {
        const WifiModulationClass newest = ListNewestModes(*phy).front().GetModulationClass();
        isEht = newest > WIFI_MOD_CLASS_HE;
        const unsigned most = newest < WIFI_MOD_CLASS_HT ? 1 : RadioProfile::MOST_STREAMS;
        const unsigned streams =
            std::min({radio.streams > 0 ? radio.streams : most, most, profile.antennas});
        // Fewer streams first, since ns-3 asserts that there are antennas for them. It also asserts
        // that those are few; the receiver takes their true number from the profile.
        phy->SetMaxSupportedTxSpatialStreams(1);
        phy->SetMaxSupportedRxSpatialStreams(1);
        phy->SetNumberOfAntennas(std::min(profile.antennas, RadioProfile::MOST_STREAMS));
        phy->SetMaxSupportedTxSpatialStreams(streams);
        phy->SetMaxSupportedRxSpatialStreams(streams);

        const double power = GetSentPower(radio, phy->GetFrequency() * 1e6, phy->GetChannelWidth());
        phy->SetTxPowerStart(power);
        phy->SetTxPowerEnd(power);
        phy->SetTxGain(profile.efficiencyDb);
        phy->SetRxGain(profile.efficiencyDb);
        phy->SetRxNoiseFigure(profile.noiseFigureDb);
        // A real detector hears down to one chain's noise. It has no estimate of the channel yet,
        // with which to combine its way below that. -82 dBm stays the threshold of carrier sense.
        const double noiseDbm = THERMAL_NOISE_20_MHZ_DBM + profile.noiseFigureDb;
        phy->SetPreambleDetectionModel(CreateObjectWithAttributes<ThresholdPreambleDetectionModel>(
            "MinimumRssi",
            DoubleValue(noiseDbm),
            "Threshold",
            DoubleValue(DETECTION_SNR_DB)));
    }
    SwitchOnFeatures(*wifi, isEht);
}

std::vector<Ptr<AntennaDiversity>>
InstallRadio(const RadioSetup& radio,
             Ptr<NetDevice> device,
             Ptr<SiteSpecificPropagationLossModel> model)
{
    const auto phys = GetIndoorPhys("RadioHelper", device, model);
    ConfigureDevice(radio, device);
    // More power than the data sheet's stands for a stronger amplifier, with the same back-off.
    RadioProfile profile = radio.profile;
    const double excess = std::max(radio.powerDbm.value_or(-HUGE_VAL) - GetFullPower(profile), 0.0);
    for (auto& [mcs, dbm] : profile.chainPowerDbm.rows)
    {
        dbm += excess;
    }
    std::vector<Ptr<AntennaDiversity>> antennas;
    for (const auto& phy : phys)
    {
        const auto installed = Radio::Attach(phy, model);
        installed->SetProfile(profile);
        installed->m_beamforming = profile.beamforming;
        antennas.emplace_back(installed);
        if (const auto yans = YansLossModel::Of(phy->GetChannel()))
        {
            yans->Survey();
        }
    }
    return antennas;
}

std::string
CheckLegalPower(const RadioSetup& radio, double frequency, double width)
{
    const double legal = radio.profile.GetLegalPower(frequency, width);
    if (radio.powerDbm.value_or(legal) <= legal)
    {
        return "";
    }
    return FormatNumber(*radio.powerDbm) + " dBm is more than the band allows over " +
           FormatNumber(width) + " MHz, so it sends " + FormatNumber(legal, 3) +
           " dBm; a radio's file can give other limits";
}

} // namespace ns3::indoorchannel
