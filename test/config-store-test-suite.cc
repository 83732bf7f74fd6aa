// SPDX-License-Identifier: GPL-2.0-only

// Settings that ConfigStore saves give the same channel when it loads them.

#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include "ns3/config-store.h"
#include "ns3/config.h"
#include "ns3/string.h"

#include <fstream>
#include <sstream>

namespace ns3::indoortest
{
namespace
{

Suite g_suite("indoor-channel-config-store");

const AttributeTexts TRACER_SETTINGS{{"Frequency", "2.44e9"},
                                     {"Model", "2.5d"},
                                     {"MaxReflections", "3"},
                                     {"Diffraction", "false"},
                                     {"MinGain", "-110"}};
const AttributeTexts FADING_SETTINGS{{"Correlation", "exponential"}, {"DopplerSpread", "9"}};

/// Runs one of ConfigStore's methods on a file, in the mode "Save" or "Load".
void
Store(const std::string& mode, const std::string& file, void (ConfigStore::*method)())
{
    Config::SetDefault("ns3::ConfigStore::Mode", StringValue(mode));
    Config::SetDefault("ns3::ConfigStore::Filename", StringValue(file));
    ConfigStore store;
    (store.*method)();
}

/// ns-3.35 saves a default of its own, WifiPhy::ChannelWidth, that it cannot load again.
void
KeepThisModulesDefaults(const std::string& file)
{
    std::ostringstream kept;
    std::ifstream saved(file);
    for (std::string line; std::getline(saved, line);)
    {
        const auto start = line.find(' ') + 1;
        const auto type = line.substr(start, line.rfind("::", line.find(' ', start)) - start);
        TypeId id;
        if (TypeId::LookupByNameFailSafe(type, &id) && id.GetGroupName() == "IndoorChannel")
        {
            kept << line << '\n';
        }
    }
    std::ofstream(file) << kept.str();
}

AttributeTexts
GetAllSettings()
{
    AttributeTexts all = TRACER_SETTINGS;
    all.insert(all.end(), FADING_SETTINGS.begin(), FADING_SETTINGS.end());
    return all;
}

std::complex<double>
Probe(const TracedModel& model)
{
    model->AssignStreams(0);
    return model->GetChannel({{{10, 7, 2.4}}, {{17, 3, 1.2}}, 0, 2});
}

INDOOR_TEST(g_suite, DefaultsAreSavedAndLoaded)
{
    const std::string file = CreateTempDirFilename("defaults.txt");
    const std::string tracer = "ns3::SiteSpecificPropagationLossModel::";
    Config::SetDefault(tracer + "FloorPlan",
                       StringValue(SourcePath("examples/floors/office.json")));
    for (const auto& [name, value] : TRACER_SETTINGS)
    {
        Config::SetDefault(tracer + name, StringValue(value));
    }
    for (const auto& [name, value] : FADING_SETTINGS)
    {
        Config::SetDefault("ns3::ScatteringFadingModel::" + name, StringValue(value));
    }
    Store("Save", file, &ConfigStore::ConfigureDefaults);
    Config::Reset();

    KeepThisModulesDefaults(file);
    Store("Load", file, &ConfigStore::ConfigureDefaults);
    const auto loaded = CreateObject<SiteSpecificPropagationLossModel>();
    Config::Reset();
    NS_TEST_EXPECT_MSG_EQ(Probe(loaded), Probe(MakeModel(ReadOffice(), GetAllSettings())), "h");
}

INDOOR_TEST(g_suite, AModelIsSavedAndLoaded)
{
    const std::string file = CreateTempDirFilename("attributes.txt");
    const auto store = [&](const std::string& mode, const TracedModel& model) {
        Config::RegisterRootNamespaceObject(model);
        Store(mode, file, &ConfigStore::ConfigureAttributes);
        Config::UnregisterRootNamespaceObject(model);
        Config::Reset();
    };
    const auto saved = MakeModel(ReadOffice(), GetAllSettings());
    store("Save", saved);
    const auto loaded = MakeModel(ReadOffice());
    NS_TEST_EXPECT_MSG_NE(Probe(loaded), Probe(saved), "the settings matter");
    store("Load", loaded);
    NS_TEST_EXPECT_MSG_EQ(Probe(loaded), Probe(saved), "h");
}

} // namespace
} // namespace ns3::indoortest
