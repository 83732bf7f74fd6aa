// SPDX-License-Identifier: GPL-2.0-only

#ifndef SCATTERING_FADING_MODEL_H
#define SCATTERING_FADING_MODEL_H

#include "ns3/nstime.h"
#include "ns3/object.h"

#include <memory>
#include <vector>

namespace ns3
{

class UniformRandomVariable;

namespace indoorchannel
{
class Scatterers;
}

/**
 * \ingroup indoor-channel
 *
 * The Rayleigh field of what a floor plan leaves out: furniture, people and rough walls. Its mean
 * envelope is r times the traced envelope, averaged over 5 x 5 wavelengths (Tarng et al., 2003).
 * To that it adds the diffuse field: depolarised power that spreads from room to room by itself.
 *
 * It adds to the complex field, so it is the Fading attribute of a SiteSpecificPropagationLossModel
 * and not a loss model to chain with SetNext.
 */
class ScatteringFadingModel : public Object
{
  public:
    /// How the field at two places is correlated.
    enum Correlation
    {
        CLARKE,       //!< J0(kd) horizontally, sinc(k dz sin(ElevationSpread)) vertically
        ISOTROPIC,    //!< sinc(kd)
        EXPONENTIAL,  //!< exp(-d / CorrelationDistance)
        UNCORRELATED, //!< independent beyond a tenth of a millimetre
    };

    /// How the field's arrivals are spread in delay.
    enum Arrivals
    {
        POISSON,          //!< with exponentially decaying power
        SALEH_VALENZUELA, //!< Poisson clusters of Poisson rays
        DELTA_K,          //!< an arrival changes the rate for a while
    };

    /// \return the object TypeId
    static TypeId GetTypeId();

    ScatteringFadingModel();
    ~ScatteringFadingModel() override;

    /**
     * Draws the field anew, from a fixed random stream.
     *
     * \param stream the first stream index to use
     * \return the number of streams used
     */
    int64_t AssignStreams(int64_t stream);

  protected:
    void DoDispose() override; //!< Lets go of the objects that it holds.

  private:
    friend class SiteSpecificPropagationLossModel;

    /// \return this run's field; a new object after any change of attribute or stream
    const std::shared_ptr<const indoorchannel::Scatterers>& GetScatterers();

    /// Forgets what was derived from the attributes.
    void Reset();

    double m_scatteringFactor{0};    //!< r outside any zone
    bool m_useZones{true};           //!< whether the plan's zones set r
    bool m_diffuseField{true};       //!< whether power spreads by itself
    double m_movingShare{0};         //!< of the random power
    Correlation m_correlation{};     //!< the spatial law
    double m_elevationSpread{0};     //!< degrees
    double m_correlationDistance{0}; //!< m
    double m_dopplerSpread{0};       //!< Hz
    Arrivals m_arrivals{};           //!< the process in delay
    Time m_rayInterval;              //!< mean time between arrivals
    Time m_rayDecay;                 //!< time constant of their power; 0 for the rooms'
    Time m_clusterInterval;          //!< mean time between clusters
    Time m_clusterDecay;             //!< time constant of their power
    Time m_delta;                    //!< how long an arrival changes the rate
    double m_k{1};                   //!< by which factor it does

    Ptr<UniformRandomVariable> m_uniform; //!< the only source of randomness
    std::vector<double> m_draws;          //!< kept, so that new attributes reshape the same field
    std::shared_ptr<const indoorchannel::Scatterers> m_scatterers; //!< built on first use
};

} // namespace ns3

#endif // SCATTERING_FADING_MODEL_H
