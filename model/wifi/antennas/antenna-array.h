// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ANTENNA_ARRAY_H
#define INDOOR_CHANNEL_ANTENNA_ARRAY_H

#include "../../propagation/indoor-link.h"
#include "antenna-diversity.h"

#include <map>
#include <vector>

namespace ns3::indoorchannel
{

/// The antennas of a radio, round its node's position.
class AntennaArray
{
  public:
    /// \return a row along a direction, with offsets in wavelengths
    static std::vector<DiversityAntenna> MakeRow(std::size_t count,
                                                 double spacing,
                                                 const Vector& direction);

    /// \param linear whether only their offsets count, and in wavelengths
    void Set(std::vector<DiversityAntenna> antennas, bool linear);

    /// \param db by antenna; a list that is too short repeats
    void SetLosses(const std::vector<double>& db);

    float GetAmplitude(std::size_t antenna) const
    {
        return m_amplitudes.empty() ? 1 : m_amplitudes[antenna % m_amplitudes.size()];
    }

    /// Says how long the wavelengths of a linear array are. The first call after Set counts.
    void Fix(double wavelength)
    {
        m_unit = m_unit > 0 ? m_unit : wavelength;
    }

    /// Points the array's x axis along the velocity, unless that has no horizontal part.
    void Head(const Vector& velocity);

    std::size_t GetCount() const
    {
        return m_antennas.size();
    }

    /// \return a number that changes whenever the antennas do
    uint64_t GetRevision() const
    {
        return m_revision;
    }

    /// \return one antenna, given the node's end of a link without diversity
    IndoorLink::End GetEnd(const IndoorLink::End& node, std::size_t antenna) const;

  private:
    std::vector<DiversityAntenna> m_antennas;
    std::vector<float> m_amplitudes; //!< see SetLosses
    bool m_linear{false};            //!< whether the node's own pattern holds
    double m_unit{0};                //!< m, of the offsets; 0 until it is known
    double m_heading{0};             //!< rad, counter-clockwise from x
    uint64_t m_revision{0};
    mutable std::map<std::pair<uint64_t, long>, IndoorAntenna> m_turned; //!< by id and step
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_ANTENNA_ARRAY_H
