// SPDX-License-Identifier: GPL-2.0-only

#include "channel-rig.h"

#include "ns3/floor-plan-file.h"
#include "ns3/pointer.h"
#include "ns3/sample-floor-plans.h"
#include "ns3/string.h"

#include <algorithm>

namespace ns3::indoortest
{

FloorPlan
MakeEmptyPlan()
{
    FloorPlan plan;
    plan.constructions = {{"metal", {{"metal", 0}}},
                          {"board", {{"itu-plasterboard", 0.025}}},
                          {"wood", {{"tarng-wood", 0.04}}},
                          {"concrete", {{"tarng-concrete", 0.2}}}};
    plan.storeys.push_back({0, 3});
    return plan;
}

FloorPlan
MakeRoom(double length, double width, const std::string& construction)
{
    FloorPlan plan = MakeEmptyPlan();
    auto& storey = plan.storeys[0];
    storey.floor = storey.ceiling = construction;
    storey.walls = {{{0, 0}, {length, 0}, construction},
                    {{length, 0}, {length, width}, construction},
                    {{length, width}, {0, width}, construction},
                    {{0, width}, {0, 0}, construction}};
    return plan;
}

FloorPlan
ReadOffice()
{
    return ReadFloorPlan(FindSampleFloorPlan("office.json"));
}

TracedModel
MakeModel(const FloorPlan& plan, const AttributeTexts& attributes)
{
    const auto model = CreateObject<SiteSpecificPropagationLossModel>();
    model->SetFloorPlan(plan);
    model->SetAttribute("Frequency", StringValue(std::to_string(CARRIER)));
    model->AssignStreams(0);
    PointerValue fading;
    model->GetAttribute("Fading", fading);
    for (const auto& [name, value] : attributes)
    {
        if (!model->SetAttributeFailSafe(name, StringValue(value)))
        {
            fading.GetObject()->SetAttribute(name, StringValue(value));
        }
    }
    return model;
}

TracedModel
MakeExactModel(const FloorPlan& plan, int reflections, AttributeTexts attributes)
{
    attributes.insert(attributes.begin(),
                      {{"Exact", "true"},
                       {"MaxReflections", std::to_string(reflections)},
                       {"Diffraction", "false"},
                       {"ScatteringFactor", "0"},
                       {"UseZones", "false"}});
    return MakeModel(plan, attributes);
}

IndoorLink
Between(const Vector& tx, const Vector& rx, IndoorAntenna::Pattern pattern)
{
    return {{tx, IndoorAntenna(pattern)}, {rx, IndoorAntenna(pattern)}};
}

IndoorLink
Reversed(IndoorLink link)
{
    std::swap(link.tx, link.rx);
    return link;
}

std::complex<double>
Friis(double distance)
{
    return std::polar(WAVELENGTH / (4 * M_PI * distance), -WAVENUMBER * distance);
}

double
Quantile(std::vector<double> values, double share)
{
    std::sort(values.begin(), values.end());
    return values.at(static_cast<std::size_t>(share * static_cast<double>(values.size())));
}

} // namespace ns3::indoortest
