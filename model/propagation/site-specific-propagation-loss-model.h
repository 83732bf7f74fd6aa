// SPDX-License-Identifier: GPL-2.0-only

#ifndef SITE_SPECIFIC_PROPAGATION_LOSS_MODEL_H
#define SITE_SPECIFIC_PROPAGATION_LOSS_MODEL_H

#include "impulse-response.h"
#include "indoor-channel-matrix.h"
#include "indoor-link.h"
#include "scattering-fading-model.h"

#include "ns3/floor-plan.h"
#include "ns3/indoor-person.h"
#include "ns3/propagation-loss-model.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3
{

namespace indoorchannel
{
class ModelAccess;
class NodeWatch;
class Occupancy;
} // namespace indoorchannel

/**
 * \ingroup indoor-channel
 *
 * The channel of a building: ray-traced paths plus a scattered field.
 *
 * A result depends on the link, the attributes and the run alone, never on what was asked before
 * or on the number of threads, and swapping the ends changes nothing. Methods throw
 * IndoorChannelError on bad input. Call them from one thread.
 */
class SiteSpecificPropagationLossModel : public PropagationLossModel
{
  public:
    /// Which reflections off floors and ceilings are followed.
    enum Model
    {
        MODEL_2D,       //!< none
        MODEL_2D_FLOOR, //!< the single floor ray, in line of sight
        MODEL_2_5D,     //!< the single floor and ceiling rays, with no other reflection
        MODEL_3D,       //!< any
    };

    /// How Wi-Fi frames are judged on the channels of an IndoorChannelHelper.
    enum Receiver
    {
        PER_TONE,  //!< by the SINR on each tone and stream, mapped to an effective SINR
        BAND_MEAN, //!< as in ns-3, by the power in the band; on Yans, by that at the carrier
    };

    /// What happens when a node is in a wall, on the floor, outside the building or the like.
    enum PlacementCheck
    {
        PLACEMENT_OFF,   //!< nothing
        PLACEMENT_WARN,  //!< a warning on the error stream, once for each node
        PLACEMENT_ERROR, //!< IndoorChannelError
    };

    /// \return the object TypeId
    static TypeId GetTypeId();

    SiteSpecificPropagationLossModel();
    ~SiteSpecificPropagationLossModel() override;

    /// \param plan replaces the plan that the FloorPlan attribute names
    void SetFloorPlan(const FloorPlan& plan);

    /// \return the plan in use
    const FloorPlan& GetFloorPlan() const;

    /// \param antenna for CalcRxPower and GetLink, until TxAntenna or TxAxis is next set
    void SetTxAntenna(const IndoorAntenna& antenna);

    /// \param antenna for CalcRxPower and GetLink, until RxAntenna or RxAxis is next set
    void SetRxAntenna(const IndoorAntenna& antenna);

    /**
     * Adds somebody who shadows, scatters and absorbs, until Simulator::Destroy. With anybody in
     * the building, the random field has no Doppler spread of its own.
     *
     * \param person whose position gets Offset and AntennaHeight, as a node's does
     */
    void AddPerson(const IndoorPerson& person);

    /**
     * Takes effect at once. A door that is shut still opens for a person who walks through it.
     *
     * \param door a name that the plan's patches give as their `door`
     * \param open whether it stands open from now on; all start shut
     */
    void SetDoorOpen(const std::string& door, bool open);

    /**
     * Adds Offset and AntennaHeight to the positions, and checks them unless a and b are the same.
     * The methods that take a link use its positions as they are.
     *
     * \param a the sender
     * \param b the receiver
     * \return the link that CalcRxPower evaluates now, with the attributes' antennas and frequency
     */
    IndoorLink GetLink(Ptr<const MobilityModel> a, Ptr<const MobilityModel> b) const;

    /**
     * \param link what to evaluate
     * \return h, whose squared magnitude is received over transmitted power
     */
    virtual std::complex<double> GetChannel(const IndoorLink& link) const;

    /**
     * \param link what to evaluate
     * \return the taps of the traced paths and of the scattered field, which sum to h
     */
    virtual ImpulseResponse GetImpulseResponse(const IndoorLink& link) const;

    /**
     * An array's antennas share the paths of its first one, moved to each by their phases. One that
     * is over 0.5 m away has paths of its own, as all have if Exact is set.
     *
     * \param link the two arrays
     * \param firstOffset Hz from the carrier to the first tone
     * \param step Hz
     * \param tones how many
     * \return the channel from each of the sender's antennas to each of the receiver's
     */
    IndoorChannelMatrix GetChannelMatrix(const IndoorArrayLink& link,
                                         double firstOffset,
                                         double step,
                                         std::size_t tones) const;

    /**
     * \param link what to evaluate
     * \return h and its local averages
     */
    IndoorLinkState GetState(const IndoorLink& link) const;

    /**
     * \param links what to evaluate, on all cores
     * \return GetState of each
     */
    std::vector<IndoorLinkState> GetStates(const std::vector<IndoorLink>& links) const;

    /**
     * \param link what to trace; this is never cached
     * \return its paths, strongest first
     */
    std::vector<IndoorPath> GetPaths(const IndoorLink& link) const;

    /// \param links traced now, on all cores, so that later queries find them in the cache
    void TraceAhead(const std::vector<IndoorLink>& links) const;

  protected:
    void DoDispose() override; //!< Lets go of the objects that it holds.

  private:
    friend class indoorchannel::ModelAccess;

    struct Engine;

    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override;
    int64_t DoAssignStreams(int64_t stream) override;

    /// \param path the floor description to read
    void SetFloorPlanPath(std::string path);

    /// \return the floor description that was read
    std::string GetFloorPlanPath() const;

    /// \return whether Prefetch has a thread to spare and a cache to fill
    bool CanPrefetch() const;

    /// \param links searched for paths on the other threads, unless their time passes first
    void Prefetch(const std::vector<IndoorLink>& links) const;

    /// \return whether the responses may be those of a derived class, and not the tracer's
    bool IsDerived() const;

    /// \return the tracer and its caches, built on first use
    Engine& GetEngine() const;

    /**
     * \param a the sender
     * \param b the receiver
     * \return the engine's one link, aimed at them; the next call changes it
     */
    const IndoorLink& AimLink(const MobilityModel& a, const MobilityModel& b) const;

    /// Returns to the sender's antenna that the attributes describe.
    void ResetTxAntenna();

    /// Returns to the receiver's antenna that the attributes describe.
    void ResetRxAntenna();

    /// Forgets what was derived from the attributes.
    void Reset();

    std::string m_floorPlanPath;              //!< empty for a plan set from C++
    std::shared_ptr<const FloorPlan> m_plan;  //!< the building
    double m_frequency{0};                    //!< Hz
    Ptr<ScatteringFadingModel> m_fading;      //!< null for no scattered field
    Ptr<ScatteringFadingModel> m_noFading;    //!< draws the weak paths' term if m_fading is null
    Model m_model{};                          //!< which slab reflections count
    uint32_t m_maxReflections{0};             //!< walls and slabs together
    bool m_diffraction{true};                 //!< whether edges diffract
    uint32_t m_diffractionReflections{0};     //!< on a diffracted path
    double m_minGain{0};                      //!< dB
    bool m_exact{false};                      //!< no lattice and no Rayleigh remainder
    bool m_planError{false};                  //!< whether it is drawn
    double m_cellSize{0};                     //!< m
    double m_dynamicRange{0};                 //!< dB
    uint32_t m_maxBeams{0};                   //!< per source
    uint32_t m_cacheBudget{0};                //!< MiB
    uint32_t m_threads{0};                    //!< 0 for all cores
    IndoorAntenna::Pattern m_txAntenna{};     //!< for CalcRxPower
    IndoorAntenna::Pattern m_rxAntenna{};     //!< for CalcRxPower
    Vector m_txAxis;                          //!< for CalcRxPower
    Vector m_rxAxis;                          //!< for CalcRxPower
    Receiver m_receiver{};                    //!< for the helper's channels
    Vector m_offset;                          //!< m
    double m_antennaHeight{0};                //!< m
    PlacementCheck m_placementCheck{};        //!< for mobility models' positions
    mutable std::unique_ptr<Engine> m_engine; //!< built on first use

    std::optional<IndoorAntenna> m_ownTxAntenna; //!< in place of the attributes'
    std::optional<IndoorAntenna> m_ownRxAntenna; //!< in place of the attributes'

    std::shared_ptr<indoorchannel::Occupancy> m_occupancy; //!< the people and the doors

    /// This simulation's nodes. The holder is shared with the event that empties it.
    std::shared_ptr<std::unique_ptr<indoorchannel::NodeWatch>> m_watch;
};

} // namespace ns3

#endif // SITE_SPECIFIC_PROPAGATION_LOSS_MODEL_H
