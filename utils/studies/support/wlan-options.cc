// SPDX-License-Identifier: GPL-2.0-only

#include "wlan-options.h"

#include "ns3/config.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>

namespace ns3::indoorstudy
{
namespace
{

/// What the scenario uses of a standard.
struct Standard
{
    std::vector<std::string> bands; //!< GHz, the default first
    int maxWidth;                   //!< MHz
    std::string fixedRate;          //!< 16-QAM at rate 3/4, where there is one
};

const std::map<std::string, Standard> STANDARDS{
    {"802.11a", {{"5"}, 20, "OfdmRate36Mbps"}},
    {"802.11b", {{"2.4"}, 22, "DsssRate11Mbps"}},
    {"802.11g", {{"2.4"}, 20, "ErpOfdmRate36Mbps"}},
    {"802.11n", {{"5", "2.4"}, 40, "HtMcs4"}},
    {"802.11ac", {{"5"}, 160, "VhtMcs4"}},
    {"802.11ax", {{"5", "2.4", "6"}, 160, "HeMcs4"}},
};

std::string
ToText(double value)
{
    std::ostringstream text;
    text << value;
    return text.str();
}

/// \return the centres of channels that do not overlap, MHz
std::vector<int>
ListFrequencies(double band, int width)
{
    if (band == 2.4)
    {
        return width == 40 ? std::vector{2422} : std::vector{2412, 2437, 2462};
    }
    std::vector<int> centres;
    for (const int edge : band == 5 ? std::vector{5170, 5490} : std::vector{5945, 6105})
    {
        for (int offset = width / 2; offset < 160; offset += width)
        {
            centres.push_back(edge + offset);
        }
    }
    return centres;
}

std::vector<std::string>
Split(const std::string& list)
{
    std::vector<std::string> items;
    std::istringstream in(list + ",");
    for (std::string item; std::getline(in, item, ',');)
    {
        items.push_back(item);
    }
    return items;
}

/// No run uses another's stations, so a small network is as fast with a small cache.
void
SaveMemory(int nodes)
{
    const std::string model = "ns3::SiteSpecificPropagationLossModel";
    TypeId::AttributeInformation budget;
    TypeId::LookupByName(model).LookupAttributeByName("CacheBudget", &budget);
    const bool chosen = budget.initialValue != budget.originalInitialValue;
    if (nodes <= 15 && !chosen)
    {
        Config::SetDefault(model + "::CacheBudget", UintegerValue(256));
    }
}

} // namespace

void
WlanOptions::AddTo(StudyCommandLine& cmd)
{
    cmd.AddValue("floor", "The floor description; by default the sample office", floor);
    cmd.AddValue("channel", "indoor, or log-distance with flat Rayleigh fading", channel);
    cmd.AddValue("standard", "802.11a, b, g, n, ac or ax", standard);
    cmd.AddValue("band", "2.4, 5 or 6 GHz; 0 for the standard's usual one", band);
    cmd.AddValue("width", "The channel width in MHz; 0 for the usual one, up to 80", width);
    cmd.AddValue("phy", "yans, or spectrum for leakage between channels too", phy);
    cmd.AddValue("rate",
                 "fixed (16-QAM 3/4), effective-sinr, ideal, minstrel, or a mode: HtMcs2",
                 rate);
    cmd.AddValue("tx-power", "The most that a radio sends, in dBm", txPower);
    cmd.AddValue("antennas", "Antennas on each radio", antennas);
    cmd.AddValue("direction", "Of the traffic: down, up or both", direction);
    cmd.AddValue("load", "Mbit/s offered for each station; 0 for all that its link carries", load);
    cmd.AddValue("packet-size", "Bytes in a packet", packetSize);
    cmd.AddValue("duration", "Seconds of traffic in a run", duration);
}

void
WlanOptions::AddNetworksTo(StudyCommandLine& cmd)
{
    cmd.AddValue("aps", "Access points", aps);
    cmd.AddValue("channels", "How many channels they take in turn, if the band has them", channels);
    cmd.AddValue("stations", "Stations in all", stations);
    cmd.AddValue("speed", "At which the stations walk about, in m/s", speed);
}

void
WlanOptions::AddSpacingAndRTo(StudyCommandLine& cmd)
{
    cmd.AddValue("spacing", "Between antennas, in wavelengths", spacing);
    cmd.AddValue("r", "The scattering factor everywhere; -1 for that of the plan's zones", r);
}

void
WlanOptions::Complete()
{
    SaveMemory(aps + stations);
    if (floor.text.empty())
    {
        floor.text = "office.json";
    }
    if (standard.rfind("80211", 0) == 0)
    {
        standard.insert(3, ".");
    }
    else if (STANDARDS.count("802.11" + standard) != 0)
    {
        standard.insert(0, "802.11");
    }
    CheckOption("standard",
                standard,
                {"802.11a", "802.11b", "802.11g", "802.11n", "802.11ac", "802.11ax"});
    const Standard& known = STANDARDS.at(standard);
    band = band == 0 ? std::stod(known.bands[0]) : band;
    CheckOption("band of " + standard, ToText(band), known.bands);
    width = width != 0 ? width : band == 2.4 ? 20 : std::min(known.maxWidth, 80);
    width = standard == "802.11b" && width == 20 ? 22 : width;
    std::vector<std::string> widths;
    const int widest = std::min(known.maxWidth, band == 2.4 ? 40 : 160);
    for (int each = standard == "802.11b" ? 22 : 20; each <= widest; each *= 2)
    {
        widths.push_back(std::to_string(each));
    }
    CheckOption("width of " + standard + " in this band", std::to_string(width), widths);
    rate = rate == "fixed" ? known.fixedRate : rate;

    CheckOption("radios", radios, {"real", "ns-3"});
    if (radios == "real" && !HasHighThroughput())
    {
        throw IndoorChannelError("--radios=real needs 802.11n, ac or ax");
    }
    CheckOption("channel", channel, {"indoor", "log-distance"});
    CheckOption("phy", phy, {"yans", "spectrum"});
    CheckOption("direction", direction, {"down", "up", "both"});
    CheckOption("r", r == -1 ? 0 : r, 0, 10);
    CheckOption("tx-power", txPower, -100, 60);
    CheckOption("antennas", antennas, 1, 64);
    CheckOption("spacing", spacing, 0, 100);
    CheckOption("aps", aps, 1, 1000);
    CheckOption("channels", channels, 1, 1000);
    CheckOption("stations", stations, 1, 2000);
    CheckOption("speed", speed, 0, 100);
    CheckOption("load", IsSaturated() ? 1 : load, 0.001, 1e4);
    CheckOption("packet-size", packetSize, 16, 2296);
    CheckOption("duration", duration, 0.01, 1e6);
    if (standard == "802.11b" && phy == "spectrum" && INDOOR_CHANNEL_NS3_MINOR >= 37)
    {
        throw IndoorChannelError("this ns-3's SpectrumWifiPhy cannot run 802.11b: use --phy=yans");
    }
    if (channel == "log-distance" && (speed > 0 || r != -1))
    {
        throw IndoorChannelError("--speed and --r need --channel=indoor");
    }
}

bool
WlanOptions::IsSaturated() const
{
    return load == 0;
}

bool
WlanOptions::HasHighThroughput() const
{
    return standard != "802.11a" && standard != "802.11b" && standard != "802.11g";
}

int
WlanOptions::GetFrequency(std::size_t network) const
{
    const std::vector<int> centres = ListFrequencies(band, width);
    return centres[network % std::min<std::size_t>(channels, centres.size())];
}

double
WlanOptions::GetNoise() const
{
    constexpr double THERMAL_DBM_PER_HZ = -174;
    constexpr double NOISE_FIGURE = 7; // WifiPhy's default
    return THERMAL_DBM_PER_HZ + 10 * std::log10(width * 1e6) + NOISE_FIGURE;
}

void
CheckOption(const std::string& option, double value, double least, double most)
{
    if (std::isnan(value) || value < least || value > most)
    {
        throw IndoorChannelError("--" + option + " must be from " + ToText(least) + " to " +
                                 ToText(most) + ", not " + ToText(value));
    }
}

void
CheckOption(const std::string& option,
            const std::string& value,
            const std::vector<std::string>& choices)
{
    if (std::find(choices.begin(), choices.end(), value) == choices.end())
    {
        std::string list;
        for (const auto& choice : choices)
        {
            list += (list.empty() ? "" : &choice == &choices.back() ? " or " : ", ") + choice;
        }
        throw IndoorChannelError("--" + option + " must be " + list + ", not \"" + value + "\"");
    }
}

std::vector<std::string>
ParseSchemes(const std::string& list, const std::vector<std::string>& others)
{
    std::vector<std::string> choices{"none", "switched", "sel", "egc", "mrc", "mmse"};
    choices.insert(choices.end(), others.begin(), others.end());
    std::vector<std::string> schemes = Split(list);
    for (const auto& scheme : schemes)
    {
        CheckOption("schemes", scheme, choices);
        if (std::count(schemes.begin(), schemes.end(), scheme) > 1)
        {
            throw IndoorChannelError("--schemes lists " + scheme + " twice");
        }
    }
    return schemes;
}

std::vector<double>
ParseNumbers(const std::string& option, const std::string& list)
{
    std::vector<double> numbers;
    for (const auto& item : Split(list))
    {
        std::istringstream in(item);
        if (!(in >> numbers.emplace_back()) || !in.eof())
        {
            throw IndoorChannelError("--" + option + " must list numbers, not \"" + item + "\"");
        }
    }
    return numbers;
}

} // namespace ns3::indoorstudy
