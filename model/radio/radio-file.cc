// SPDX-License-Identifier: GPL-2.0-only

#include "../support/indoor-channel-error.h"
#include "../support/json-node.h"
#include "../support/text-file.h"
#include "radio-profile.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <functional>
#include <utility>

namespace ns3::indoorchannel
{

namespace
{

/// doc/source/radios.rst gives the source of each figure.
const std::vector<std::pair<std::string, std::string>> BUILT_IN{
    {"access-point", R"({
        "like": "laptop", "access_point": true, "max_width_mhz": 320,
        "power_dbm_per_chain": {"0": 18, "11": 14, "13": 12},
        "limits": {"2.4": {"eirp_dbm": 36}, "5": {"eirp_dbm": 30, "eirp_dbm_per_mhz": 17},
                   "6": {"eirp_dbm": 30, "eirp_dbm_per_mhz": 5}},
        "noise_figure_db": 4.5, "efficiency_db": 0, "antenna_span_m": 0.15})"},
    {"laptop", R"({
        "like": "ideal", "max_width_mhz": 160,
        "power_dbm_per_chain": {"0": 16, "11": 12, "13": 10},
        "limits": {"2.4": {"eirp_dbm": 36}, "5": {"eirp_dbm": 30, "eirp_dbm_per_mhz": 17},
                   "6": {"eirp_dbm": 24, "eirp_dbm_per_mhz": -1}},
        "noise_figure_db": 7, "tx_evm_db": {"0": -27, "10": -35, "11": -35, "12": -38},
        "rx_evm_db": -35, "estimation_loss_db": 1.8, "efficiency_db": -2,
        "antenna_span_m": 0.2, "sounding_interval_ms": 50})"},
    {"phone", R"({
        "like": "laptop", "power_dbm_per_chain": {"0": 14, "11": 10, "13": 8},
        "efficiency_db": -4.5, "hand_loss_db": [2, 8], "antenna_span_m": 0.1})"},
    {"iot", R"({
        "like": "laptop", "standard": "n", "antennas": 1, "max_width_mhz": 20, "max_mbps": 20,
        "power_dbm_per_chain": {"0": 14, "11": 10}, "efficiency_db": -3})"},
    {"ideal", R"({"antennas": 2, "power_dbm_per_chain": 18, "noise_figure_db": 7})"},
};

double
ReadNumber(const JsonNode& node, double least, double most)
{
    const double value = node.GetNumber();
    if (value < least || value > most)
    {
        node.Fail("must be from " + FormatNumber(least) + " to " + FormatNumber(most) + ", not " +
                  FormatNumber(value));
    }
    return value;
}

void
CheckKeys(const JsonNode& object, const std::vector<std::string>& known)
{
    for (const std::string& key : object.GetKeys())
    {
        if (std::find(known.begin(), known.end(), key) == known.end())
        {
            object.Fail("unknown key " + Quote(key) + SuggestName(key, known));
        }
    }
}

/// \param node one number, or an object with one for each of some values of the MCS
McsTable
ReadMcsTable(const JsonNode& node, double least, double most)
{
    if (!node.IsObject())
    {
        return {{{0, ReadNumber(node, least, most)}}};
    }
    McsTable table;
    for (const std::string& key : node.GetKeys())
    {
        const double mcs = ParseNumber(key).value_or(-1);
        if (mcs < 0 || mcs > 13 || mcs != std::floor(mcs))
        {
            node.Fail("its keys must be values of the MCS, from 0 to 13, not " + Quote(key));
        }
        table.rows[static_cast<unsigned>(mcs)] = ReadNumber(node.Get(key), least, most);
    }
    if (table.rows.empty())
    {
        node.Fail("needs a value for at least one MCS");
    }
    return table;
}

void
ReadLimits(const JsonNode& node, RadioProfile& radio)
{
    CheckKeys(node, {"2.4", "5", "6"});
    for (const std::string& band : node.GetKeys())
    {
        const JsonNode limit = node.Get(band);
        CheckKeys(limit, {"eirp_dbm", "eirp_dbm_per_mhz"});
        const auto read = [&limit](const std::string& key) {
            const auto value = limit.Find(key);
            return value ? ReadNumber(*value, -50, 100) : INFINITY;
        };
        radio.limits[band] = {read("eirp_dbm"), read("eirp_dbm_per_mhz")};
    }
}

WifiGeneration
ReadGeneration(const JsonNode& node)
{
    const auto& names = GetGenerationNames();
    const auto found = std::find(names.begin(), names.end(), ToLower(node.GetText()));
    if (found == names.end())
    {
        node.Fail(Quote(node.GetText()) + " is not one of " + Join(names, ", "));
    }
    return static_cast<WifiGeneration>(found - names.begin());
}

unsigned
ReadAntennas(const JsonNode& node)
{
    const double count = ReadNumber(node, 1, RadioProfile::MOST_ANTENNAS);
    if (count != std::floor(count))
    {
        node.Fail("must be a whole number");
    }
    return static_cast<unsigned>(count);
}

std::vector<double>
ReadHandLosses(const JsonNode& node)
{
    std::vector<double> losses(node.GetSize());
    for (std::size_t i = 0; i < losses.size(); ++i)
    {
        losses[i] = ReadNumber(node.GetItem(i), 0, 60);
    }
    return losses;
}

/// Gives the radio the figures that the object has.
void
ReadFigures(const JsonNode& object, RadioProfile& r)
{
    using N = const JsonNode&;
    const std::map<std::string, std::function<void(N)>> readers{
        {"like", [](N) {}},
        {"name", [&](N n) { r.name = n.GetText(); }},
        {"access_point", [&](N n) { r.isAccessPoint = n.GetBool(); }},
        {"standard", [&](N n) { r.newest = ReadGeneration(n); }},
        {"antennas", [&](N n) { r.antennas = ReadAntennas(n); }},
        {"max_width_mhz", [&](N n) { r.maxWidth = ReadNumber(n, 20, 320); }},
        {"max_mbps", [&](N n) { r.maxMbps = ReadNumber(n, 0.1, 1e5); }},
        {"power_dbm_per_chain", [&](N n) { r.chainPowerDbm = ReadMcsTable(n, -50, 36); }},
        {"limits", [&](N n) { ReadLimits(n, r); }},
        {"noise_figure_db", [&](N n) { r.noiseFigureDb = ReadNumber(n, 0, 30); }},
        {"tx_evm_db", [&](N n) { r.txEvmDb = ReadMcsTable(n, -100, -5); }},
        {"rx_evm_db", [&](N n) { r.rxEvmDb = ReadNumber(n, -100, -5); }},
        {"estimation_loss_db", [&](N n) { r.estimationLossDb = ReadNumber(n, 0, 10); }},
        {"antenna_span_m", [&](N n) { r.antennaSpan = ReadNumber(n, 0, 0.5); }},
        {"efficiency_db", [&](N n) { r.efficiencyDb = ReadNumber(n, -40, 0); }},
        {"hand_loss_db", [&](N n) { r.handLossDb = ReadHandLosses(n); }},
        {"beamforming", [&](N n) { r.beamforming = n.GetBool(); }},
        {"sounding_interval_ms", [&](N n) { r.soundingInterval = ReadNumber(n, 1, 1e4) / 1e3; }},
    };
    std::vector<std::string> known;
    for (const auto& [key, read] : readers)
    {
        known.push_back(key);
        if (const auto value = object.Find(key))
        {
            read(*value);
        }
    }
    CheckKeys(object, known);
}

std::optional<RadioProfile> FindBuiltIn(const std::string& name);

/// \param like the built-in radio that gives the figures which the text lacks, unless it names one
RadioProfile
ParseRadio(const std::string& text, const std::string& name, const std::string& like)
{
    const JsonNode object(text);
    const auto named = object.Find("like");
    const auto base = FindBuiltIn(named ? named->GetText() : like);
    if (named && !base)
    {
        named->Fail(Quote(named->GetText()) + " is not one of " + Join(ListBuiltInRadios(), ", "));
    }
    RadioProfile radio = base.value_or(RadioProfile());
    radio.name = name;
    ReadFigures(object, radio);
    return radio;
}

std::optional<RadioProfile>
FindBuiltIn(const std::string& name)
{
    std::string key = ToLower(name);
    std::replace_if(
        key.begin(),
        key.end(),
        [](char c) { return c == ' ' || c == '_'; },
        '-');
    for (const auto& [known, text] : BUILT_IN)
    {
        if (known == key)
        {
            return ParseRadio(text, known, "");
        }
    }
    return std::nullopt;
}

} // namespace

std::vector<std::string>
ListBuiltInRadios()
{
    std::vector<std::string> names;
    names.reserve(BUILT_IN.size());
    for (const auto& [name, text] : BUILT_IN)
    {
        names.push_back(name);
    }
    return names;
}

RadioProfile
LoadRadio(const std::string& nameOrPath)
{
    if (auto radio = FindBuiltIn(nameOrPath))
    {
        return *radio;
    }
    std::error_code unreadable;
    const std::filesystem::path path(nameOrPath);
    if (!path.has_extension() && !std::filesystem::exists(path, unreadable))
    {
        throw IndoorChannelError("the radio " + Quote(nameOrPath) + " is no file, and not one of " +
                                 Join(ListBuiltInRadios(), ", ") +
                                 SuggestName(nameOrPath, ListBuiltInRadios()));
    }
    const std::string text = ReadTextFile(nameOrPath, PrintWarning);
    try
    {
        return ParseRadio(text, path.stem().string(), "laptop");
    }
    catch (const IndoorChannelError& error)
    {
        throw IndoorChannelError(nameOrPath + ": " + error.what());
    }
}

} // namespace ns3::indoorchannel
