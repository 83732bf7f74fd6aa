// SPDX-License-Identifier: GPL-2.0-only

#include "calibrated-plan.h"

#include "../support/text.h"
#include "layer-of-loss.h"
#include "survey-correction.h"

#include <algorithm>
#include <boost/crc.hpp>
#include <initializer_list>

namespace ns3::indoorchannel
{
namespace
{

/// A fit leaves 15 to 17 digits. Rounding, as in 0.1 + 0.2, changes only the last two of those.
bool
IsFitted(double figure)
{
    return FormatNumber(figure, 10) != FormatNumber(figure, 14);
}

bool
IsFitted(const FloorPlan& plan, const FloorPlan::Layer& layer)
{
    if (layer.lossFrequency > 0)
    {
        return IsFitted(layer.lossDb);
    }
    const auto own = plan.materials.find(layer.material);
    return own != plan.materials.end() &&
           (IsFitted(own->second.permittivity) || IsFitted(own->second.permittivityLoss) ||
            IsFitted(own->second.conductivity));
}

/// A checksum of a plan's figures.
class Digest
{
  public:
    explicit Digest(const FloorPlan& plan)
        : m_plan(plan)
    {
        Add({plan.fittings});
        for (const auto& storey : plan.storeys)
        {
            Add(storey);
        }
    }

    std::string Get() const
    {
        return std::to_string(m_sum.checksum());
    }

  private:
    void Add(std::initializer_list<double> figures)
    {
        for (const double figure : figures)
        {
            const std::string text = FormatNumber(figure + 0.0, 9) + ' '; // -0 becomes 0
            m_sum.process_bytes(text.data(), text.size());
        }
        m_sum.process_byte(';');
    }

    void Add(const FloorPlan::Polygon& outline)
    {
        for (const auto& corner : outline)
        {
            Add({corner.x, corner.y});
        }
        m_sum.process_byte(')');
    }

    void AddConstruction(const std::string& name)
    {
        const auto found = m_plan.constructions.find(name);
        for (std::size_t i = 0; found != m_plan.constructions.end() && i < found->second.size();
             ++i)
        {
            const FloorPlan::Layer& layer = found->second[i];
            const auto material = m_plan.FindMaterial(layer.material).value();
            Add({layer.thickness});
            if (material.perfectConductor)
            {
                m_sum.process_byte('m');
            }
            else if (IsGivenByLoss(m_plan, layer)) // its material depends on the maths library
            {
                Add({layer.lossDb, layer.lossFrequency});
            }
            else
            {
                Add({material.permittivity,
                     material.permittivityLoss,
                     material.conductivity,
                     material.conductivityExponent});
            }
        }
        m_sum.process_byte(']');
    }

    void Add(const FloorPlan::Storey& storey)
    {
        Add({storey.elevation, storey.height, storey.clutterLoss});
        Add(storey.outline);
        AddConstruction(storey.floor);
        AddConstruction(storey.ceiling);
        for (const auto& wall : storey.walls)
        {
            const double top = wall.top.value_or(storey.height);
            Add({wall.from.x, wall.from.y, wall.to.x, wall.to.y, wall.bottom, top});
            AddConstruction(wall.construction);
            for (const auto& patch : wall.patches)
            {
                Add({patch.start,
                     patch.width,
                     patch.bottom.value_or(wall.bottom),
                     patch.top.value_or(top)});
                AddConstruction(patch.construction);
            }
        }
        for (const auto& object : storey.objects)
        {
            Add(object.outline);
            Add({object.bottom, object.top.value_or(storey.height)});
            AddConstruction(object.construction);
        }
        for (const auto& zone : storey.zones)
        {
            Add(zone.outline);
            Add({zone.r});
        }
    }

    const FloorPlan& m_plan;
    boost::crc_32_type m_sum;
};

} // namespace

bool
LooksCalibrated(const FloorPlan& plan)
{
    const auto hasFittedLayer = [&](const auto& construction) {
        return std::any_of(construction.second.begin(),
                           construction.second.end(),
                           [&](const auto& layer) { return IsFitted(plan, layer); });
    };
    return plan.correction ||
           std::any_of(plan.constructions.begin(), plan.constructions.end(), hasFittedLayer) ||
           std::any_of(plan.storeys.begin(), plan.storeys.end(), [](const auto& storey) {
               return IsFitted(storey.clutterLoss);
           });
}

std::string
GetFingerprint(const FloorPlan& plan)
{
    return Digest(plan).Get();
}

bool
WasEditedAfterCalibration(const FloorPlan& plan)
{
    return plan.correction && !plan.correction->fingerprint.empty() &&
           plan.correction->fingerprint != GetFingerprint(plan);
}

} // namespace ns3::indoorchannel
