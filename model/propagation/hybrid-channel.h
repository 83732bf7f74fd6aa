// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_HYBRID_CHANNEL_H
#define INDOOR_CHANNEL_HYBRID_CHANNEL_H

#include "../cache/repeat-cache.h"
#include "../fading/scatterers.h"
#include "../fading/scattering-zones.h"
#include "correction-field.h"
#include "impulse-response.h"
#include "indoor-link.h"
#include "link-tracer.h"

namespace ns3::indoorchannel
{

/// Adds the scattered field to the traced paths: the hybrid model of Tarng et al.
class HybridChannel
{
  public:
    /// What the random field depends on, and changes little across an array.
    struct Surroundings
    {
        double r;
        double correction; //!< of the amplitude, from a calibrated plan
    };

    /// All of a link's channel that does not change while its ends stand still.
    struct Snapshot
    {
        std::complex<double> traced;
        double tracedPower;
        double envelope;
        double randomPower;
        Phasors random; //!< each pair of waves' share, before it is rotated
    };

    /// When the random field's waves arrive.
    struct Tail
    {
        double start;   //!< s
        double stretch; //!< of the scatterers' delays
    };

    HybridChannel(std::shared_ptr<const FloorPlan> plan, const TraceSettings& settings);

    /// Sets the random fields, which every query needs. Traced paths stay cached.
    void SetScatterers(const std::shared_ptr<const Scatterers>& scatterers)
    {
        if (scatterers != m_scatterers)
        {
            m_scatterers = scatterers;
            m_snapshots.Clear();
            m_rotationTime.reset();
        }
    }

    std::complex<double> GetChannel(const Link& link);
    ImpulseResponse GetImpulseResponse(const Link& link);
    std::vector<IndoorLinkState> GetStates(const std::vector<Link>& links, unsigned threads);
    void TraceAhead(const std::vector<Link>& links, unsigned threads);

    LinkTracer& GetTracer()
    {
        return m_tracer;
    }

    const std::shared_ptr<const Scatterers>& GetScatterers() const
    {
        return m_scatterers;
    }

    Surroundings GetSurroundings(const Link& link);

    /// \param impulses gets the coherent paths and then the weak ones, unless it is null
    void TakeSnapshot(const Link& link,
                      const LocalChannel& paths,
                      const Surroundings& surroundings,
                      Snapshot& snapshot,
                      std::vector<Impulse>* impulses) const;

    /// \param impulses as TakeSnapshot gave them
    Tail GetTail(const std::vector<Impulse>& impulses) const;

    /// \return what time has done to each pair of waves, until the next call
    const Phasors& GetRotations(double time);

    /// \return the factor that keeps a channel from amplifying
    static double GetCap(std::complex<double> h)
    {
        return std::norm(h) > 1 ? 1 / std::abs(h) : 1;
    }

  private:
    void Sample(const WavePairs& field, const Link& link, double power, Phasors& shares) const;
    IndoorLinkState GetState(const Link& link, const LocalChannel& paths);

    const PhaseSums& m_sums{GetPhaseSums()};
    ScatteringZones m_zones;
    CorrectionField m_correction;
    LinkTracer m_tracer;
    bool m_exact;
    std::shared_ptr<const Scatterers> m_scatterers;
    RepeatCache<9, Snapshot> m_snapshots;
    std::optional<double> m_rotationTime;
    Phasors m_rotations{}; //!< the Doppler shifts' phases at that time, which all links share
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_HYBRID_CHANNEL_H
