// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_HYBRID_CHANNEL_H
#define INDOOR_CHANNEL_HYBRID_CHANNEL_H

#include "../cache/repeat-cache.h"
#include "../fading/detours.h"
#include "../fading/diffuse-field.h"
#include "../fading/scatterers.h"
#include "../fading/scattering-zones.h"
#include "../paths/link-tracer.h"
#include "../people/modifiers.h"
#include "correction-field.h"
#include "impulse-response.h"
#include "indoor-link.h"
#include "placement/plan-space.h"
#include "plan-error.h"

#include <optional>
#include <set>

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
        double correction;  //!< of the amplitude, from a calibration and the drawn error
        double diffuseGain; //!< antennas included
        double stretch;     //!< of the scatterers' delays
        double detour;      //!< m, as Detours gives it
        std::shared_ptr<const Modification> modification{}; //!< null without doors and people
    };

    /// All of a link's channel that does not change while its ends stand still.
    struct Snapshot
    {
        std::complex<double> traced; //!< the weak paths' term included
        double tracedPower;          //!< what bodies leave and add
        double envelope;
        double randomPower;
        double shadedShare; //!< of that and of the weak paths' power, which bodies leave
        double start;       //!< s; the first arrival that the building allows
        double stretch;     //!< of the scatterers' delays, which count from there
        Phasors random;     //!< each pair of waves' share, before it is rotated
    };

    /// \param settings of whose budget a sixteenth is left for the caller
    HybridChannel(const std::shared_ptr<const FloorPlan>& plan,
                  const TraceSettings& settings,
                  const std::shared_ptr<const Scatterers>& scatterers,
                  const std::shared_ptr<Occupancy>& occupancy,
                  bool drawsPlanError);

    /**
     * Sets other random fields. Traced paths stay cached.
     *
     * \return false if they would change the paths, and so need a new channel
     */
    bool SetScatterers(const std::shared_ptr<const Scatterers>& scatterers)
    {
        return scatterers == m_scatterers || Replace(scatterers);
    }

    /// Forgets what it knew of doors and people. \return false if that needs a new channel
    bool NoteOccupancy();

    /// \return whether a link between fixed ends changes only as GetRotations does
    bool IsStill() const
    {
        return !m_modifiers || !m_modifiers->HasPeople();
    }

    std::complex<double> GetChannel(const Link& link);
    ImpulseResponse GetImpulseResponse(const Link& link);
    std::vector<IndoorLinkState> GetStates(const std::vector<Link>& links, unsigned threads);
    std::vector<IndoorPath> GetPaths(const Link& link);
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
    Surroundings GetSurroundings(const Link& link, const LinkPaths& paths);

    /// \param impulses gets the coherent paths and then the weak taps, unless it is null
    void TakeSnapshot(const Link& link,
                      const LinkPaths& paths,
                      const Surroundings& surroundings,
                      Snapshot& snapshot,
                      std::vector<Impulse>* impulses) const;

    /// \return the traced and the random field together, before GetCap
    std::complex<double> Sum(const Snapshot& snapshot, const Phasors& rotations) const
    {
        return snapshot.traced + m_sums.dot(snapshot.random, rotations);
    }

    /// Calls take(delay, amplitude) for each arrival of the random field in that sum.
    template <typename Take>
    void ForEachRandomTap(const Snapshot& snapshot, const Phasors& rotations, Take take) const
    {
        const Phasors& shares = snapshot.random;
        Phasors waves;
        for (std::size_t i = 0; i < WAVE_PAIRS; ++i)
        {
            waves.re[i] = shares.re[i] * rotations.re[i] - shares.im[i] * rotations.im[i];
            waves.im[i] = shares.re[i] * rotations.im[i] + shares.im[i] * rotations.re[i];
        }
        const auto& delays = m_scatterers->scattered.delay;
        std::complex<float> tap = 0;
        for (std::size_t i = 0; i < WAVE_PAIRS && snapshot.randomPower > 0; ++i)
        {
            tap += std::complex(waves.re[i], waves.im[i]);
            if (i + 1 == WAVE_PAIRS || delays[i + 1] != delays[i])
            {
                take(snapshot.start + snapshot.stretch * delays[i], tap);
                tap = 0;
            }
        }
    }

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
    Surroundings Combine(const Link& link,
                         const LinkPaths& paths,
                         const DiffuseField::Value& diffuse);

    /// \return the diffuse power, and the scattered power that comes from the other polarisation
    double GetDiffuseGain(const Link& link, double r, double spread);
    const Motion& GetMotion() const;
    RandomTerms GetRandomTerms(const Link& link,
                               const LinkPaths& paths,
                               const Surroundings& surroundings) const;
    /// Sets up the diffuse field and the detours, for the doors that have been opened by a call.
    void PrepareFields();
    bool IsInSight(const Link& link);
    IndoorLinkState GetState(const Link& link, const LinkPaths& paths);

    const PhaseSums& m_sums{GetPhaseSums()};
    std::shared_ptr<const FloorPlan> m_plan;
    bool m_exact;
    std::shared_ptr<const Scatterers> m_scatterers;
    double m_wallScattering;
    PlanSpace m_space;
    ScatteringZones m_zones;
    CorrectionField m_correction;
    std::unique_ptr<PlanError> m_error; //!< null unless it is drawn
    LinkTracer m_tracer;
    std::optional<DiffuseField> m_diffuse;
    std::optional<Detours> m_detours;
    std::size_t m_budget;
    std::set<std::string> m_openDoors; //!< that those two were solved with
    std::shared_ptr<Occupancy> m_occupancy;
    std::optional<Modifiers> m_modifiers; //!< none without doors and people
    RepeatCache<9, Snapshot> m_snapshots;
    std::optional<double> m_rotationTime;
    Phasors m_rotations{}; //!< the Doppler shifts' phases at that time, which all links share
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_HYBRID_CHANNEL_H
