// SPDX-License-Identifier: GPL-2.0-only

#include "antenna-array.h"

#include "../../propagation/model-access.h"

#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

/// rad. Patterns turn in steps, since each position of one needs a trace of its own.
constexpr double TURNING_STEP = 5 * M_PI / 180;

} // namespace

std::vector<DiversityAntenna>
AntennaArray::MakeRow(std::size_t count, double spacing, const Vector& direction)
{
    std::vector<DiversityAntenna> row(count);
    for (std::size_t i = 0; i < count; ++i)
    {
        const double scale = static_cast<double>(i) * spacing / direction.GetLength();
        row[i].offset = Vector(direction.x * scale, direction.y * scale, direction.z * scale);
    }
    return row;
}

void
AntennaArray::Set(std::vector<DiversityAntenna> antennas, bool linear)
{
    m_antennas = std::move(antennas);
    m_linear = linear;
    m_unit = linear ? 0 : 1;
    ++m_revision;
}

void
AntennaArray::SetLosses(const std::vector<double>& db)
{
    m_amplitudes.clear();
    for (const double loss : db)
    {
        m_amplitudes.push_back(static_cast<float>(std::pow(10, -loss / 20)));
    }
    ++m_revision;
}

void
AntennaArray::Head(const Vector& velocity)
{
    const double heading = std::atan2(velocity.y, velocity.x);
    if ((velocity.x != 0 || velocity.y != 0) && heading != m_heading)
    {
        m_heading = heading;
        ++m_revision;
    }
}

IndoorLink::End
AntennaArray::GetEnd(const IndoorLink::End& node, std::size_t antenna) const
{
    const Vector& given = m_antennas[antenna].offset;
    const Vector offset(given.x * m_unit, given.y * m_unit, given.z * m_unit);
    const IndoorAntenna& element = m_linear ? node.antenna : m_antennas[antenna].antenna;
    if (m_heading == 0)
    {
        return {node.position + offset, element};
    }
    const long steps = std::lround(m_heading / TURNING_STEP);
    const auto [pattern, isNew] =
        m_turned.try_emplace({ModelAccess::GetId(element), steps}, element);
    if (isNew)
    {
        pattern->second = ModelAccess::Turn(element, static_cast<double>(steps) * TURNING_STEP);
    }
    const auto turned = std::complex(offset.x, offset.y) * std::polar(1.0, m_heading);
    return {node.position + Vector(turned.real(), turned.imag(), offset.z), pattern->second};
}

} // namespace ns3::indoorchannel
