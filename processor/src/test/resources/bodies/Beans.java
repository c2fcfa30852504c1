package bodies;

import java.util.ArrayList;
import java.util.List;

/** Ordinary classes for the cases. None has an equals that compares its state. */
public interface Beans {
  enum Tier {
    BASIC("b", 1), GOLD("g", 5), STAFF("s", 9);

    private final String code;
    public final int rank;

    Tier(String code, int rank) { this.code = code; this.rank = rank; }
    public String getCode() { return code; }
  }

  class Place {
    private String city;
    private String geo;

    public String getCity() { return city; }
    public void setCity(String city) { this.city = city; }
    public String getGeo() { return geo; }
    public void setGeo(String geo) { this.geo = geo; }
  }

  class PlaceDto {
    public String city;
    public String geo;
  }

  class Person {
    private Long id;
    private String name;
    private Tier tier;
    private Place home;

    public Long getId() { return id; }
    public void setId(Long id) { this.id = id; }
    public String getName() { return name; }
    public void setName(String name) { this.name = name; }
    public Tier getTier() { return tier; }
    public void setTier(Tier tier) { this.tier = tier; }
    public Place getHome() { return home; }
    public void setHome(Place home) { this.home = home; }
    @Override public boolean equals(Object other) { return other instanceof Person that && id != null && id.equals(that.id); }
    @Override public int hashCode() { return 1; }
  }

  class PersonDto {
    private Long id;
    private String name;
    private String tier;
    private PlaceDto home;

    public Long getId() { return id; }
    public void setId(Long id) { this.id = id; }
    public String getName() { return name; }
    public void setName(String name) { this.name = name; }
    public String getTier() { return tier; }
    public void setTier(String tier) { this.tier = tier; }
    public PlaceDto getHome() { return home; }
    public void setHome(PlaceDto home) { this.home = home; }
  }

  class Trip {
    private List<Place> stops = new ArrayList<>();

    public List<Place> getStops() { return stops; }
    public void setStops(List<Place> stops) { this.stops = stops; }
  }

  class TripDto {
    private final List<PlaceDto> stops = new ArrayList<>();

    public List<PlaceDto> getStops() { return stops; }
    public void addStop(PlaceDto stop) { stops.add(stop); }
  }

  static PlaceDto dto(Place place) {
    if (place == null) return null;
    PlaceDto dto = new PlaceDto();
    dto.city = place.getCity();
    dto.geo = place.getGeo();
    return dto;
  }

  static Place place(String city, String geo) {
    Place place = new Place();
    place.setCity(city);
    place.setGeo(geo);
    return place;
  }
}
