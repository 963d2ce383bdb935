class OrdersController < ApplicationController
  def new
    items = %w[Tea Jam].map do |name|
      parts = [Part.new(name: "Tin"), Part.new(name: "Label")]
      Item.new(name:, price: 2.5, due: "2026-03-29", gift: true, size: "small", tags: ["red"], parts:)
    end
    order = Order.create!(lines: items.each.with_index(1) { |line, at| line.position = at })
    notes = (1..params.fetch(:notes, 1).to_i).map do |number|
      { order_id: order.id, type: "Note", position: 2 + number, text: "Note #{number}" }
    end
    Line.insert_all!(notes) if notes.any?
    redirect_to order
  end

  def show
    @order = Order.find(params[:id])
    render json: @order.lines.includes(:parts).as_json(methods: :kind, include: :parts) if request.format.json?
  end

  def update
    @order = Order.find(params[:id])
    # Assigning a line that someone else has deleted would raise RecordNotFound, before the save compares versions.
    raise ActiveRecord::StaleObjectError if @order.lock_version != order_params[:lock_version].to_i

    # A change to the lines alone would not raise the order's version.
    if @order.update(order_params.merge(updated_at: Time.current))
      redirect_to @order, status: :see_other
    else
      render :show, status: :unprocessable_entity
    end
  rescue ActiveRecord::StaleObjectError
    # The browser merges the user's changes onto the order as it is stored.
    @order.reload
    @conflict = true
    render :show, status: :conflict
  end

  private

  def order_params
    line = [:id, :_destroy, :type, :position, :name, :price, :due, :gift, :size, :upload, :text,
            { tags: [], parts_attributes: %i[id _destroy name] }]
    params.fetch(:order, {}).permit(:lock_version, lines_attributes: line)
  end
end
