// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_ANTENNA_H
#define INDOOR_CHANNEL_TRACER_ANTENNA_H

#include "../vectors.h"
#include "field.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

namespace ns3::tracer
{

/// A gain pattern and a linear polarisation.
class Antenna
{
  public:
    enum Pattern
    {
        ISOTROPIC,
        SHORT_DIPOLE,
        DIPOLE,
        SAMPLED,
    };

    /// \param axis of unit length
    Antenna(Pattern pattern, const Vec3& axis);

    /// \param gain a power ratio, against azimuth and inclination from the zenith in radians
    Antenna(const std::function<double(double, double)>& gain, const Vec3& axis);

    /// \return the field of a ray that leaves the antenna
    Field Radiate(const Heading& heading) const
    {
        return GetResponse(heading, 1);
    }

    /// \return what a ray that arrives contributes
    std::complex<float> Receive(const Heading& heading, Field field) const
    {
        const Field product = GetResponse(heading, -1);
        return {product[0] * field[0] + product[2] * field[2],
                product[0] * field[1] + product[2] * field[3]};
    }

    const Vec3& GetAxis() const
    {
        return m_axis;
    }

    double GetMaxGain() const
    {
        return m_maxGain;
    }

    /// \return the gain averaged over the sphere, which is 1 for a lossless antenna
    double GetMeanGain() const
    {
        return m_meanGain;
    }

    /// \return the antenna turned counter-clockwise about z by a finite angle in radians
    Antenna Turned(double azimuth) const;

    /// \return a fingerprint that equal antennas share, in every process
    uint64_t GetId() const
    {
        return m_id;
    }

  private:
    /// \param outward 1 if the heading points away from the antenna, else -1
    Field GetResponse(const Heading& heading, double outward) const;
    double Interpolate(const Vec3& direction) const;
    void SetId();

    Pattern m_pattern;
    Vec3 m_axis;
    Vec3 m_unturnedAxis;
    int64_t m_turn{0}; //!< millionths of a degree, so that turns add up exactly

    /// Before the turn, by whole degrees of inclination and then of azimuth.
    std::shared_ptr<const std::vector<float>> m_amplitudes;
    uint64_t m_amplitudesId{0};
    bool m_isRound{true}; //!< whether the amplitudes are the same at every azimuth
    double m_maxGain;
    double m_meanGain{1};
    uint64_t m_id{0};
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_ANTENNA_H
