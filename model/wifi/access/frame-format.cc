// SPDX-License-Identifier: GPL-2.0-only

#include "frame-format.h"

#include "ns3/phy-entity.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

bool
IsDsss(WifiModulationClass modulation)
{
    return modulation == WIFI_MOD_CLASS_DSSS || modulation == WIFI_MOD_CLASS_HR_DSSS;
}

bool
UsesLdpc(WifiMode mode, double width, std::size_t streams, bool agreed)
{
    const WifiModulationClass modulation = mode.GetModulationClass();
    if (modulation < WIFI_MOD_CLASS_HT)
    {
        return false;
    }
    // IEEE Std 802.11ax-2021, 27.3.12.5: BCC serves up to 242 tones, 256-QAM and four streams.
    return agreed || (modulation >= WIFI_MOD_CLASS_HE &&
                      (width > 20 || mode.GetConstellationSize() > 256 || streams > 4));
}

unsigned
GetMcsIndex(WifiMode mode)
{
    const WifiModulationClass modulation = mode.GetModulationClass();
    if (modulation >= WIFI_MOD_CLASS_HT)
    {
        return modulation == WIFI_MOD_CLASS_HT ? mode.GetMcsValue() % 8 : mode.GetMcsValue();
    }
    if (IsDsss(modulation))
    {
        return 0;
    }
    // BPSK, QPSK, 16-QAM and 64-QAM begin at MCS 0, 1, 3 and 5.
    const Mcs mcs = GetMcs(mode, false, 1);
    return mcs.bitsPerTone == 1 ? 0 : mcs.bitsPerTone - (mcs.codeRate < 0.75 ? 1 : 0);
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
    const auto isOlder = [](WifiMode a, WifiMode b) {
        return a.GetModulationClass() < b.GetModulationClass();
    };
    const auto newest = std::max_element(all.begin(), all.end(), isOlder)->GetModulationClass();
    std::vector<WifiMode> modes;
    std::copy_if(all.begin(), all.end(), std::back_inserter(modes), [newest](WifiMode mode) {
        return mode.GetModulationClass() == newest &&
               (newest != WIFI_MOD_CLASS_HT || mode.GetMcsValue() < 8);
    });
    return modes;
}

Time
GetFieldDuration(WifiPpduField field, const WifiTxVector& txVector)
{
    return WifiPhy::GetStaticPhyEntity(txVector.GetModulationClass())->GetDuration(field, txVector);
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
