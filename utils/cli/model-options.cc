// SPDX-License-Identifier: GPL-2.0-only

#include "model-options.h"

#include "../../model/support/input-limits.h"
#include "../../model/support/text.h"
#include "antenna-options.h"
#include "attributes.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/floor-plan-file.h"
#include "ns3/indoor-channel-error.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"

#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

/// An option, and the attribute that it sets.
struct ModelOption
{
    const char* attribute;
    Option option;
};

const std::vector<ModelOption>&
GetModelOptions()
{
    static const std::vector<ModelOption> options{
        {"Frequency", {"frequency", "HZ", "the carrier, such as 5.18e9 or 5.18GHz"}},
        {"Model", {"model", "NAME", "slab reflections: 2d, 2d-floor, 2.5d or 3d (default)"}},
        {"MaxReflections", {"reflections", "N", "the most reflections on a path"}},
        {"Diffraction", {"diffraction", "", "whether edges diffract (default 1)"}},
        {"MinGain", {"min-gain", "DB", "paths weaker than this are not followed"}},
        {"Exact", {"exact", "", "sum every path at the exact positions; reuse nothing"}},
        {"ScatteringFactor", {"r", "R", "the scattering factor everywhere, in zones too"}},
        {"Correlation",
         {"correlation", "LAW", "clarke (default), isotropic, exponential or uncorrelated"}},
        {"TxAntenna",
         {"tx-antenna",
          "NAME",
          "isotropic, short-dipole, dipole (default), or a .msi or .ant file"}},
        {"RxAntenna", {"rx-antenna", "NAME", "the same for the receiver"}},
        {"TxAxis", {"tx-axis", "X,Y,Z", "the sender's polarisation (default 0,0,1)"}},
        {"RxAxis", {"rx-axis", "X,Y,Z", "the same for the receiver"}},
        {"PlacementCheck",
         {"placement-check",
          "MODE",
          "for an end in a wall, outside or the like: warn (default), off or error"}},
        {"PlanError", {"plan-error", "", "each run also draws how wrong the plan's levels are"}},
        {"Threads", {"threads", "N", "how many cores to use (default 0: all)"}},
    };
    return options;
}

/// \return the argument in Hz, without the unit that it may have
Argument
InHertz(const Argument& argument)
{
    Argument number = argument;
    double scale = 1;
    for (const auto& [unit, size] : {std::pair{"ghz", 1e9}, {"mhz", 1e6}, {"hz", 1.0}})
    {
        const std::size_t at = ToLower(number.text).rfind(unit);
        if (at != std::string::npos && ToLower(number.text.substr(at)) == unit)
        {
            number.text.erase(at);
            scale = size;
        }
    }
    const double hertz = scale == 1 ? number.AsNumber() : std::round(number.AsNumber() * scale);
    if (hertz < 1e6)
    {
        argument.Fail(Quote(argument.text) + " is under 1 MHz; write 2.44e9 or 2.44GHz");
    }
    return {argument.name, FormatNumber(hertz, 17)};
}

/// Sets an attribute of the loss model, or else of its fading model.
void
Set(SiteSpecificPropagationLossModel& model, const std::string& attribute, const Argument& argument)
{
    TypeId::AttributeInformation unused;
    if (SiteSpecificPropagationLossModel::GetTypeId().LookupAttributeByName(attribute, &unused))
    {
        SetAttributeFrom(model, attribute, attribute == "Frequency" ? InHertz(argument) : argument);
        return;
    }
    if (!ScatteringFadingModel::GetTypeId().LookupAttributeByName(attribute, &unused))
    {
        auto names = GetAttributeNames(SiteSpecificPropagationLossModel::GetTypeId());
        const auto more = GetAttributeNames(ScatteringFadingModel::GetTypeId());
        names.insert(names.end(), more.begin(), more.end());
        argument.Fail("unknown attribute" + SuggestName(attribute, names));
    }
    PointerValue fading;
    model.GetAttribute("Fading", fading);
    if (!fading.GetObject())
    {
        argument.Fail("has no effect, because Fading is none");
    }
    SetAttributeFrom(*fading.GetObject(), attribute, argument);
}

/// Those attributes would be ignored in silence.
void
RefusePlacement(const SiteSpecificPropagationLossModel& model)
{
    VectorValue offset;
    model.GetAttribute("Offset", offset);
    DoubleValue height;
    model.GetAttribute("AntennaHeight", height);
    if (offset.Get().GetLength() != 0 || height.Get() != 0)
    {
        throw IndoorChannelError("Offset and AntennaHeight move a script's nodes; this program "
                                 "takes positions in the plan's own coordinates");
    }
}

} // namespace

std::vector<Option>
WithModelOptions(std::vector<Option> own)
{
    own.insert(own.begin(), {"floor", "FILE", "the floor description"});
    for (const auto& entry : GetModelOptions())
    {
        own.push_back(entry.option);
    }
    const auto mounting = GetMountingOptions();
    own.insert(own.end(), mounting.begin(), mounting.end());
    own.push_back({"run", "N", "RngRun: each run draws another scattered field (default 1)"});
    own.push_back({"set", "NAME=VALUE", "any attribute of the loss or fading model; repeatable"});
    return own;
}

Ptr<SiteSpecificPropagationLossModel>
CreateModel(const Arguments& arguments)
{
    return CreateModel(arguments, ReadFloorPlan(arguments.Get("floor").text));
}

Ptr<SiteSpecificPropagationLossModel>
CreateModel(const Arguments& arguments, const FloorPlan& plan)
{
    if (const auto run = arguments.Find("run"))
    {
        RngSeedManager::SetRun(run->AsCount());
    }
    auto model = CreateObject<SiteSpecificPropagationLossModel>();
    model->SetFloorPlan(plan);
    for (const auto& [attribute, option] : GetModelOptions())
    {
        if (const auto argument = arguments.Find(option.name);
            argument && !NamesPatternFile(*argument))
        {
            Set(*model, attribute, *argument);
        }
    }
    if (arguments.Find("r"))
    {
        Set(*model, "UseZones", {"r", "false"});
    }
    for (const auto& setting : arguments.GetAll("set"))
    {
        const std::size_t equals = setting.text.find('=');
        if (equals == std::string::npos)
        {
            setting.Fail("must be NAME=VALUE, not " + Quote(setting.text));
        }
        const std::string attribute = setting.text.substr(0, equals);
        Set(*model, attribute, {"set=" + attribute, setting.text.substr(equals + 1)});
    }
    if (const auto antenna = ReadAntenna(arguments, "tx"))
    {
        model->SetTxAntenna(*antenna);
    }
    if (const auto antenna = ReadAntenna(arguments, "rx"))
    {
        model->SetRxAntenna(*antenna);
    }
    RefusePlacement(*model);
    // A fixed stream, so that every model of one run has the same scattered field.
    model->AssignStreams(0);
    return model;
}

IndoorLink
GetBlankLink(const SiteSpecificPropagationLossModel& model)
{
    const auto origin = CreateObject<ConstantPositionMobilityModel>();
    return model.GetLink(origin, origin);
}

Vector
AsPosition(const Argument& argument)
{
    const auto xyz = argument.AsNumbers(3);
    for (const double coordinate : xyz)
    {
        if (std::abs(coordinate) > GetLimit(Limit::COORDINATE))
        {
            argument.Fail(Quote(argument.text) + " is beyond " + DescribeLimit(Limit::COORDINATE));
        }
    }
    return {xyz[0], xyz[1], xyz[2]};
}

} // namespace ns3::indoorchannel
