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
    m_inWavelengths = linear;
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
AntennaArray::Fix(double wavelength)
{
    if (m_inWavelengths)
    {
        for (auto& [offset, antenna] : m_antennas)
        {
            offset = Vector(offset.x * wavelength, offset.y * wavelength, offset.z * wavelength);
        }
        m_inWavelengths = false;
    }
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

IndoorAntenna
AntennaArray::Turn(const IndoorAntenna& antenna) const
{
    const std::pair key(ModelAccess::GetId(antenna), std::lround(m_heading / TURNING_STEP));
    auto found = m_turned.find(key);
    if (found == m_turned.end())
    {
        found =
            m_turned
                .emplace(key,
                         ModelAccess::Turn(antenna, static_cast<double>(key.second) * TURNING_STEP))
                .first;
    }
    return found->second;
}

IndoorLink::End
AntennaArray::GetEnd(const IndoorLink::End& node, std::size_t antenna) const
{
    const Vector& offset = m_antennas[antenna].offset;
    const IndoorAntenna& element = m_linear ? node.antenna : m_antennas[antenna].antenna;
    if (m_heading == 0)
    {
        return {node.position + offset, element};
    }
    const auto turned = std::complex(offset.x, offset.y) * std::polar(1.0, m_heading);
    return {node.position + Vector(turned.real(), turned.imag(), offset.z), Turn(element)};
}

std::vector<IndoorLink::End>
AntennaArray::GetEnds(const IndoorLink::End& node, std::size_t count) const
{
    std::vector<IndoorLink::End> ends;
    ends.reserve(count);
    for (std::size_t antenna = 0; antenna < count; ++antenna)
    {
        ends.push_back(GetEnd(node, antenna));
    }
    return ends;
}

} // namespace ns3::indoorchannel
