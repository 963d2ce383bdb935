package example;

public abstract class Line {
  private Integer id;

  public Integer getId() { return id; }
  public void setId(Integer id) { this.id = id; }

  public String getKind() { return getClass().getSimpleName(); }
}
