// SPDX-License-Identifier: GPL-2.0-only

#include "frame-format.h"

#include "phy-access.h"

#include "ns3/he-ru.h"
#include "ns3/phy-entity.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::indoorchannel
{

namespace
{

constexpr double HE_SUBCARRIER_SPACING = 78125; // Hz

/// \return the unit's subcarriers, counted from the frame's centre, and its width in MHz
auto
GetSubcarriers(const WifiTxVector& txVector, uint16_t staId, uint8_t primary)
{
    auto unit = txVector.GetRu(staId);
    const auto width = txVector.GetChannelWidth();
#if INDOOR_CHANNEL_NS3_MINOR >= 45
    const auto type = WifiRu::GetRuType(unit);
    const auto index = WifiRu::GetPhyIndex(unit, width, primary);
    return std::pair(WifiRu::GetSubcarrierGroup(width, type, index, txVector.GetModulationClass()),
                     WifiRu::GetBandwidth(type));
#else
#if INDOOR_CHANNEL_NS3_MINOR >= 38
    const auto index = unit.GetPhyIndex(width, primary);
#else
    unit.SetPhyIndex(width, primary);
    const auto index = unit.GetPhyIndex();
#endif
    return std::pair(HeRu::GetSubcarrierGroup(width, unit.GetRuType(), index),
                     HeRu::GetBandwidth(unit.GetRuType()));
#endif
}

} // namespace

bool
IsDsss(WifiModulationClass modulation)
{
    return modulation == WIFI_MOD_CLASS_DSSS || modulation == WIFI_MOD_CLASS_HR_DSSS;
}

Mcs
GetMcs(WifiMode mode, bool ldpc, std::size_t streams)
{
    const WifiCodeRate rate = mode.GetCodeRate();
    return {static_cast<unsigned>(__builtin_ctz(mode.GetConstellationSize())),
            rate == WIFI_CODE_RATE_5_6   ? 5.0 / 6
            : rate == WIFI_CODE_RATE_3_4 ? 3.0 / 4
            : rate == WIFI_CODE_RATE_2_3 ? 2.0 / 3
                                         : 1.0 / 2,
            ldpc,
            static_cast<unsigned>(streams)};
}

std::vector<WifiMode>
ListNewestModes(const WifiPhy& phy)
{
    auto all = phy.GetModeList();
    all.splice(all.end(), phy.GetMcsList());
    std::vector<WifiMode> modes;
    for (const WifiMode& mode : all)
    {
        const WifiModulationClass modulation = mode.GetModulationClass();
        if (!modes.empty() && modes.front().GetModulationClass() < modulation)
        {
            modes.clear();
        }
        const bool oneStream = modulation != WIFI_MOD_CLASS_HT || mode.GetMcsValue() < 8;
        if (oneStream && (modes.empty() || modes.front().GetModulationClass() == modulation))
        {
            modes.push_back(mode);
        }
    }
    return modes;
}

Time
GetFieldDuration(WifiPpduField field, const WifiTxVector& txVector)
{
    return WifiPhy::GetStaticPhyEntity(txVector.GetModulationClass())->GetDuration(field, txVector);
}

ResourceUnit
GetResourceUnit(const WifiPhy& sender, const WifiTxVector& txVector, uint16_t staId)
{
    const auto [subcarriers, width] =
        GetSubcarriers(txVector, staId, sender.GetOperatingChannel().GetPrimaryChannelIndex(20));
    const Span frame = GetPrimarySpan(sender, txVector.GetChannelWidth());
    // The halves of a channel in two segments have a gap between them.
    const double gap = frame.GetWidth() - txVector.GetChannelWidth() * 1e6;
    const auto getFrequency = [&](double subcarrier) {
        return frame.GetCentre() + subcarrier * HE_SUBCARRIER_SPACING +
               std::copysign(gap / 2, subcarrier);
    };
    return {{getFrequency(static_cast<double>(subcarriers.front().first) - 0.5),
             getFrequency(static_cast<double>(subcarriers.back().second) + 0.5)},
            static_cast<double>(width)};
}

std::vector<bool>
GetPunctured([[maybe_unused]] const WifiTxVector& txVector)
{
#if INDOOR_CHANNEL_NS3_MINOR >= 37
    return txVector.GetInactiveSubchannels();
#else
    return {};
#endif
}

std::vector<Span>
GetHoles(const WifiPhy& sender, const WifiTxVector& txVector)
{
    const std::vector<bool> punctured = GetPunctured(txVector);
    const Span gap = GetGap(sender);
    const bool split = gap.GetWidth() > 0 && txVector.GetChannelWidth() >= sender.GetChannelWidth();
    std::vector<Span> holes;
    if (split)
    {
        holes.push_back(gap);
    }
    for (std::size_t i = 0; i < punctured.size(); ++i)
    {
        if (punctured[i])
        {
            const double low = GetPrimarySpan(sender, txVector.GetChannelWidth()).low +
                               20e6 * static_cast<double>(i) +
                               (split && 2 * i >= punctured.size() ? gap.GetWidth() : 0);
            holes.push_back({low, low + 20e6});
        }
    }
    return holes;
}

bool
IsUsedTone(double frequency, const Span& band, WifiModulationClass modulation)
{
    if (!band.Contains(frequency) || IsDsss(modulation))
    {
        return band.Contains(frequency);
    }
    // Wider frames repeat the pattern of 20 MHz (non-HT) or of 80 MHz. The shares are the highest
    // subcarrier's number, and half a spacing, over half the size of the transform.
    const bool legacy = modulation < WIFI_MOD_CLASS_HT;
    const double block = std::min(band.GetWidth(), legacy ? 20e6 : 80e6);
    const std::size_t size = block < 30e6 ? 0 : block < 60e6 ? 1 : 2;
    constexpr double HT[]{28.5 / 32, 58.5 / 64, 122.5 / 128};
    constexpr double HE[]{122.5 / 128, 244.5 / 256, 500.5 / 512};
    const double share = legacy ? 26.5 / 32 : modulation < WIFI_MOD_CLASS_HE ? HT[size] : HE[size];
    const double place = (frequency - band.low) / block;
    return std::abs(2 * (place - std::floor(place)) - 1) < share;
}

Ptr<const Emission>
SpreadOverTones(Ptr<const Passband> passband,
                const Span& band,
                WifiModulationClass modulation,
                const std::vector<bool>& punctured)
{
    std::vector<double> power;
    for (const double frequency : passband->bins)
    {
        const bool used = IsUsedTone(frequency, band, modulation) &&
                          (punctured.size() * 20e6 != band.GetWidth() ||
                           !punctured.at(static_cast<std::size_t>((frequency - band.low) / 20e6)));
        power.push_back(used ? 1 : 0);
    }
    const auto count = static_cast<double>(std::count(power.begin(), power.end(), 1.0));
    std::replace(power.begin(), power.end(), 1.0, 1 / count);
    return Create<Emission>(passband, std::move(power));
}

} // namespace ns3::indoorchannel
