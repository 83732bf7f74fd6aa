// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PASSAGES_H
#define INDOOR_CHANNEL_PASSAGES_H

#include "../cache/repeat-cache.h"
#include "../fading/diffuse-field.h"
#include "../paths/link-tracer.h"
#include "body.h"

#include <functional>

namespace ns3::indoorchannel
{

/// What the building passes of a field between a body and a point near it. For one thread.
class Passages
{
  public:
    /// \return the factor of a door as it stands now
    using DoorFactor = std::function<std::complex<float>(const tracer::DoorHit&)>;

    /// What gets from an antenna to a body's chest, or back.
    struct Reach
    {
        double amplitude;   //!< that the straight way keeps
        double diffuseGain; //!< as DiffuseField gives it
    };

    /// \param diffuse null if there is no such field
    Passages(LinkTracer& tracer, DiffuseField* diffuse, std::size_t budget)
        : m_tracer(tracer),
          m_diffuse(diffuse),
          m_cache(budget)
    {
    }

    Reach ToAntenna(const Body& body,
                    const tracer::Vec3& antenna,
                    double frequency,
                    const DoorFactor& door);

    /**
     * \param cell that holds the body
     * \param point on a ray that passes the body
     * \return the amplitude that the walls between them leave a wave that goes there and back
     */
    static double ToRay(const tracer::Scene& scene,
                        const Body& body,
                        int cell,
                        const tracer::Vec3& point);

    void Clear()
    {
        m_cache.Clear();
    }

  private:
    struct Passage
    {
        float amplitude{0};
        double diffuseGain{0};
        boost::container::small_vector<tracer::DoorHit, 1> doors;
    };

    Passage Trace(const Link& link);

    LinkTracer& m_tracer;
    DiffuseField* m_diffuse;
    RepeatCache<7, Passage> m_cache;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PASSAGES_H
