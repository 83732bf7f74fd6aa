// SPDX-License-Identifier: GPL-2.0-only

#include "plan-parameters.h"

#include "../../../model/floor-plan/layer-of-loss.h"
#include "../../../model/support/wavelength.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

namespace ns3::indoorchannel
{

namespace
{

// The bounds hold every dielectric of ITU-R P.2040 from 1 to 100 GHz. They widen to a plan's value.
constexpr double MAX_PERMITTIVITY = 15;
constexpr double MAX_PERMITTIVITY_LOSS = 6;
constexpr double MAX_CLUTTER_LOSS = 2; // dB/m
constexpr double MAX_STATED_LOSS = 60; // dB
constexpr double MAX_FITTINGS = 5;

// Prior standard deviations. Materials move by factors, and clutter by dB/m.
constexpr double LOG_PERMITTIVITY_SPREAD = 0.4;
constexpr double LOG_LOSS_SPREAD = 1;
constexpr double LOG_STATED_LOSS_SPREAD = 0.5;
constexpr double CLUTTER_SPREAD = 0.5;
constexpr double FITTINGS_SPREAD = 1;

/// Added to a loss before it is scaled, so that a lossless material can become lossy.
constexpr double LOSS_PEDESTAL = 0.1;

/// \return the materials, each with its thickest layer
std::map<std::string, double>
MaterialsInUse(const FloorPlan& plan)
{
    std::map<std::string, double> materials;
    const auto add = [&](const std::string& construction) {
        if (const auto found = plan.constructions.find(construction);
            found != plan.constructions.end())
        {
            for (const auto& layer : found->second)
            {
                materials[layer.material] = std::max(materials[layer.material], layer.thickness);
            }
        }
    };
    for (const auto& storey : plan.storeys)
    {
        add(storey.floor);
        add(storey.ceiling);
        for (const auto& wall : storey.walls)
        {
            add(wall.construction);
            for (const auto& patch : wall.patches)
            {
                add(patch.construction);
            }
        }
        for (const auto& object : storey.objects)
        {
            add(object.construction);
        }
    }
    return materials;
}

/// \return the plan's own material of that name; a built-in one is copied in first
FloorPlan::Material&
Own(FloorPlan& plan, const std::string& material)
{
    return plan.materials.emplace(material, plan.FindMaterial(material).value()).first->second;
}

PlanParameter
Permittivity(const std::string& material, double start, double wavelengthsThick)
{
    // A layer resonates with each half wavelength within it, so the fit has a minimum this often.
    const auto valueAt = [=](double shift) {
        return std::max(start * std::exp(LOG_PERMITTIVITY_SPREAD * shift), 1.0);
    };
    const std::function<double(double)> periodAt = [=](double shift) {
        return 1 / (wavelengthsThick * std::sqrt(valueAt(shift)) * LOG_PERMITTIVITY_SPREAD);
    };
    return {material,
            material + " permittivity",
            {-std::log(start) / LOG_PERMITTIVITY_SPREAD,
             std::log(std::max(MAX_PERMITTIVITY / start, 1.0)) / LOG_PERMITTIVITY_SPREAD,
             periodAt(0) < 6 ? periodAt : nullptr},
            valueAt,
            [=](FloorPlan& plan, double value) { Own(plan, material).permittivity = value; }};
}

/// The whole loss at the survey's frequency. Its law over frequency is kept.
PlanParameter
Loss(const std::string& material, double start, double frequency)
{
    const double raised = start + LOSS_PEDESTAL;
    const auto set = [=](FloorPlan& plan, double value) {
        FloorPlan::Material& own = Own(plan, material);
        const double now = -own.GetPermittivity(frequency).imag();
        own.conductivity *= now > 0 ? value / now : 0;
        own.permittivityLoss = now > 0 ? own.permittivityLoss * value / now : value;
    };
    return {material,
            material + " loss",
            {std::log(LOSS_PEDESTAL / raised) / LOG_LOSS_SPREAD,
             std::log((std::max(MAX_PERMITTIVITY_LOSS, start) + LOSS_PEDESTAL) / raised) /
                 LOG_LOSS_SPREAD},
            [=](double shift) {
                return std::max(start + raised * std::expm1(LOG_LOSS_SPREAD * shift), 0.0);
            },
            set};
}

/// \return dB, if the material stands for layers that were given by their loss
std::optional<double>
FindStatedLoss(const FloorPlan& plan, const std::string& material)
{
    for (const auto& construction : plan.constructions)
    {
        for (const auto& layer : construction.second)
        {
            if (layer.material == material && IsGivenByLoss(plan, layer))
            {
                return layer.lossDb;
            }
        }
    }
    return std::nullopt;
}

/// A layer that was given by its loss is fitted, and written, as that one figure.
PlanParameter
StatedLoss(const std::string& material, double start)
{
    const double raised = start + 1; // dB, so that a lossless layer can become lossy
    const auto set = [=](FloorPlan& plan, double value) {
        bool inUse = false;
        for (auto& construction : plan.constructions)
        {
            for (auto& layer : construction.second)
            {
                if (layer.material == material && layer.lossFrequency > 0)
                {
                    const std::string name = layer.name;
                    layer = plan.MakeLayerOfLoss(value, layer.lossFrequency, layer.thickness);
                    layer.name = name;
                }
                inUse = inUse || layer.material == material;
            }
        }
        if (!inUse)
        {
            plan.materials.erase(material);
        }
    };
    return {material,
            material + " loss_db",
            {-std::log(raised) / LOG_STATED_LOSS_SPREAD,
             std::log((std::max(MAX_STATED_LOSS, start) + 1) / raised) / LOG_STATED_LOSS_SPREAD},
            [=](double shift) {
                return std::clamp(start + raised * std::expm1(LOG_STATED_LOSS_SPREAD * shift),
                                  0.0,
                                  std::max(MAX_STATED_LOSS, start));
            },
            set};
}

PlanParameter
Clutter(std::size_t storey, double start)
{
    return {"clutter_loss",
            "storeys[" + std::to_string(storey) + "] clutter_loss",
            {-start / CLUTTER_SPREAD, std::max(MAX_CLUTTER_LOSS - start, 0.0) / CLUTTER_SPREAD},
            [=](double shift) { return std::max(start + CLUTTER_SPREAD * shift, 0.0); },
            [=](FloorPlan& plan, double value) { plan.storeys[storey].clutterLoss = value; }};
}

PlanParameter
Fittings(double start)
{
    return {"fittings",
            "fittings",
            {-start / FITTINGS_SPREAD, std::max(MAX_FITTINGS - start, 0.0) / FITTINGS_SPREAD},
            [=](double shift) { return std::max(start + FITTINGS_SPREAD * shift, 0.0); },
            [](FloorPlan& plan, double value) { plan.fittings = value; }};
}

} // namespace

std::vector<PlanParameter>
ListPlanParameters(const FloorPlan& plan, double frequency)
{
    std::vector<PlanParameter> parameters{Fittings(plan.fittings)};
    for (std::size_t storey = 0; storey < plan.storeys.size(); ++storey)
    {
        parameters.push_back(Clutter(storey, plan.storeys[storey].clutterLoss));
    }
    for (const auto& [name, thickness] : MaterialsInUse(plan))
    {
        const FloorPlan::Material material = plan.FindMaterial(name).value();
        if (material.perfectConductor)
        {
            continue;
        }
        if (const auto loss = FindStatedLoss(plan, name))
        {
            parameters.push_back(StatedLoss(name, *loss));
        }
        else if (const auto epsilon = material.GetPermittivity(frequency); epsilon != 1.0)
        {
            parameters.push_back(
                Permittivity(name, epsilon.real(), thickness / Wavelength(frequency)));
            parameters.push_back(Loss(name, std::abs(epsilon.imag()), frequency));
        }
    }
    return parameters;
}

} // namespace ns3::indoorchannel
