// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_HYBRID_CHANNEL_H
#define INDOOR_CHANNEL_HYBRID_CHANNEL_H

#include "../cache/diffuse-field.h"
#include "../cache/repeat-cache.h"
#include "../fading/scatterers.h"
#include "../fading/scattering-zones.h"
#include "correction-field.h"
#include "impulse-response.h"
#include "indoor-link.h"
#include "link-tracer.h"
#include "placement/plan-space.h"

#include <optional>

namespace ns3::indoorchannel
{

/**
 * Adds a random field to the traced paths, as in Tarng et al. (2000), eq. 1. Its power is that of
 * their scattered field, and that of the diffuse field if there is one.
 */
class HybridChannel
{
  public:
    /// What the random field depends on, and changes little across an array.
    struct Surroundings
    {
        double r;
        double correction;  //!< of the amplitude, from a calibrated plan
        double diffuseGain; //!< antennas included
        double stretch;     //!< of the scatterers' delays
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
        double length;  //!< m, of the way that the first can take
        double stretch; //!< of the scatterers' delays

        /// \return s, from the moment of sending
        double GetDelay(double scatterersDelay) const
        {
            return length / tracer::SPEED_OF_LIGHT + stretch * scatterersDelay;
        }
    };

    /// \param settings of whose budget a sixteenth is left for the caller
    HybridChannel(const std::shared_ptr<const FloorPlan>& plan,
                  const TraceSettings& settings,
                  const std::shared_ptr<const Scatterers>& scatterers);

    /**
     * Sets other random fields. Traced paths stay cached.
     *
     * \return false if they would change the paths, and so need a new channel
     */
    bool SetScatterers(const std::shared_ptr<const Scatterers>& scatterers)
    {
        return scatterers == m_scatterers || Replace(scatterers);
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

    /// For one thread.
    Surroundings GetSurroundings(const Link& link);

    /// \param impulses gets the coherent paths and then the weak ones, unless it is null
    void TakeSnapshot(const Link& link,
                      const LocalChannel& paths,
                      const Surroundings& surroundings,
                      Snapshot& snapshot,
                      std::vector<Impulse>* impulses) const;

    /// \param impulses as TakeSnapshot gave them
    static Tail GetTail(const Link& link,
                        const Surroundings& surroundings,
                        const std::vector<Impulse>& impulses);

    /// \return what time has done to each pair of waves, until the next call
    const Phasors& GetRotations(double time);

    /// \return the factor that keeps a channel from amplifying
    static double GetCap(std::complex<double> h)
    {
        return std::norm(h) > 1 ? 1 / std::abs(h) : 1;
    }

  private:
    bool Replace(const std::shared_ptr<const Scatterers>& scatterers);

    /// \return the share of their transmitted power that walls scatter; 0 without the diffuse field
    double FindWallScattering(const ScatteringSettings& settings) const;
    Surroundings Combine(const Link& link, const DiffuseField::Value& diffuse);

    /// \return the diffuse power, and the scattered power that comes from the other polarisation
    double GetDiffuseGain(const Link& link, double r, double spread);
    const Motion& GetMotion() const;
    void Sample(const WavePairs& field, const Link& link, double power, Phasors& shares) const;
    IndoorLinkState GetState(const Link& link, const LocalChannel& paths);

    const PhaseSums& m_sums{GetPhaseSums()};
    std::shared_ptr<const FloorPlan> m_plan;
    bool m_exact;
    std::shared_ptr<const Scatterers> m_scatterers;
    double m_wallScattering;
    PlanSpace m_space;
    ScatteringZones m_zones;
    CorrectionField m_correction;
    LinkTracer m_tracer;
    std::optional<DiffuseField> m_diffuse;
    RepeatCache<9, Snapshot> m_snapshots;
    std::optional<double> m_rotationTime;
    Phasors m_rotations{}; //!< the Doppler shifts' phases at that time, which all links share
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_HYBRID_CHANNEL_H
